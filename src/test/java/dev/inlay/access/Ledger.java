package dev.inlay.access;

import dev.inlay.support.Shop.Identified;
import dev.inlay.support.TestSite;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;

/** Entities in which one stored fact can be reached in more than one way. */
final class Ledger {

    private Ledger() {}

    @Entity(name = "Team")
    public static class Team extends Identified {
        public String name;

        @Column(unique = true)
        public String code;

        @ManyToMany
        public Set<Person> members = new HashSet<>();
    }

    @Entity(name = "Person")
    public static class Person extends Identified {
        public String name;
        public char[] password;
        public byte[] passwordHash;
        public UUID apiKey;

        @ManyToMany(mappedBy = "members")
        public Set<Team> teams = new HashSet<>();
    }

    @Entity(name = "Bill")
    public static class Bill extends Identified {
        public String name;
        public String owner;
        public Boolean approved;

        @Column(name = "team_id")
        public Long teamId;

        @ManyToOne
        @JoinColumn(name = "team_id", insertable = false, updatable = false)
        public Team team;

        @Column(name = "payer_code")
        public String payerCode;

        @ManyToOne
        @JoinColumn(name = "payer_code", referencedColumnName = "code", insertable = false, updatable = false)
        public Team payer;

        @ManyToOne
        public Pay lastPay;

        @OneToMany(mappedBy = "bill")
        public List<Pay> pays = new ArrayList<>();

        @OneToMany(mappedBy = "bill")
        public List<Item> items = new ArrayList<>();
    }

    @Entity(name = "Item")
    public static class Item extends Identified {
        public String name;
        public Integer cost;
        public Boolean gone;

        @ManyToOne
        public Bill bill;

        @ManyToOne
        public Good good;
    }

    @Entity(name = "Good")
    public static class Good extends Identified {
        public String name;

        @ManyToOne
        public Item lastItem;

        @OneToMany(mappedBy = "good")
        public List<Item> items = new ArrayList<>();
    }

    @Entity(name = "Pay")
    public static class Pay extends Identified {
        public String name;

        @ManyToOne
        public Bill bill;
    }

    @Entity(name = "Refund")
    public static class Refund extends Pay {}

    /** Two bills of the clerk's and one of someone else's, each with an item of the one good. */
    static void stock(TestSite site) {
        site.insert("team (id, name, code)", "1, 'Admins', 'ADM'", "2, 'Sales', 'SAL'");
        site.insert("person (id, name)", "1, 'Eve'");
        site.insert(
                "bill (id, name, owner, approved, team_id)",
                "1, 'Mine', 'clerk', true, 1",
                "2, 'Theirs', 'other', true, 1",
                "3, 'Mine too', 'clerk', true, 1");
        site.insert("good (id, name)", "1, 'Tea'");
        site.insert(
                "item (id, name, cost, bill_id, good_id)",
                "1, 'mine', 70, 1, 1",
                "2, 'theirs', 100, 2, 1",
                "3, 'mine too', 5, 3, 1");
    }
}
