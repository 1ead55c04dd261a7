package dev.inlay.app.demo;

import static dev.inlay.Operation.ADD;
import static dev.inlay.Operation.CHANGE;
import static dev.inlay.Operation.DELETE;
import static dev.inlay.Operation.VIEW;
import static dev.inlay.Scope.TODAY;
import static dev.inlay.app.demo.Shipment.Carrier.COURIER;
import static dev.inlay.app.demo.Shipment.Carrier.FREIGHT;
import static dev.inlay.app.demo.Shipment.Carrier.OWN_VAN;
import static org.springframework.data.core.TypedPropertyPath.ofMany;
import static org.springframework.data.core.TypedPropertyPath.path;

import dev.inlay.Action;
import dev.inlay.Admin;
import dev.inlay.FieldOptions;
import dev.inlay.FieldOptions.Tone;
import dev.inlay.FigureBuilder;
import dev.inlay.InlineBuilder;
import dev.inlay.RefusedException;
import dev.inlay.Scope;
import dev.inlay.User;
import dev.inlay.app.demo.SalesOrder.Status;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Who buys, and what they order. A clerk's branch decides which customers, and so which orders, exist for them. */
@Configuration(proxyBeanMethods = false)
public class SalesAdmin {

    @Bean
    Admin<Branch> branches() {
        return Admin.of(Branch.class)
                .notInMenu()
                .field(Branch::getClerk, field -> field.help("The user who looks after this branch's customers."))
                .scope(user -> user.isAdmin() || user.hasRole("AUDITOR")
                        ? Scope.all()
                        : Scope.is(Branch::getClerk, user.name()))
                .allow("SALES", VIEW)
                .allow("AUDITOR", VIEW)
                .build();
    }

    @Bean
    Admin<Customer> customers() {
        return Admin.of(Customer.class)
                .menu("Sales desk")
                .icon("shop")
                .list(Customer::getName, Customer::getTrade, Customer::getCity, Customer::getBranch)
                .list(Customer::getCreditLimit, Customer::isOnHold)
                .count("orderCount", Customer::getOrders)
                .sum("turnover", ofMany(Customer::getOrders).then(SalesOrder::getTotal))
                .list("orderCount", "turnover")
                .totals("orderCount", "turnover")
                .editable(Customer::getCreditLimit, Customer::isOnHold)
                .field("orderCount", field -> field.label("Orders"))
                .filters(Customer::getTrade, Customer::getBranch, Customer::isOnHold, Customer::getCreditLimit)
                .filters("turnover")
                .search(Customer::getName, Customer::getCity, Customer::getContact)
                .sort(Customer::getName)
                .fields(Customer::getName, Customer::getTrade, Customer::getStreet, Customer::getCity)
                .fieldset("Contact", Customer::getContact, Customer::getEmail, Customer::getWebsite)
                .fieldset("Account", Customer::getBranch, Customer::getCustomerSince)
                .fieldset("Account", Customer::getCreditLimit, Customer::isOnHold)
                .computed(
                        "unpaid",
                        String.class,
                        (customer, user) -> "./sales-order?status=SHIPPED&customer=" + customer.getId())
                .fieldset("Account", "unpaid")
                .field("unpaid", field -> field.label("Unpaid orders").link())
                .field(Customer::getEmail, FieldOptions::link)
                .field(Customer::getWebsite, FieldOptions::link)
                .needsApproval(Customer::getCreditLimit, User.ADMIN, rule -> rule.exceptFor(User.ADMIN))
                .field(Customer::getCreditLimit, field -> field.money("EUR"))
                .field(Customer::isOnHold, field -> field.badge(Tone.RED, true))
                .field(Customer::getBranch, field -> field.editableBy(User.ADMIN))
                .fillFromUser(path(Customer::getBranch).then(Branch::getClerk), User::name)
                .stampCreated(Customer::getCustomerSince)
                .softDelete(Customer::isDeleted)
                .figure("Customers on hold", customers -> customers.where(Customer::isOnHold, true))
                .scope(user -> Scope.via(Customer::getBranch))
                .allow("SALES", VIEW, ADD, CHANGE)
                .allow("AUDITOR", VIEW)
                .build();
    }

    @Bean
    Admin<SalesOrder> salesOrders() {
        return Admin.of(SalesOrder.class)
                .menu("Sales desk")
                .menuOrder(1)
                .icon("cart")
                .title(path(SalesOrder::getBranch).then(Branch::getName), SalesOrder::getNumber)
                .list(SalesOrder::getNumber, SalesOrder::getBranch, SalesOrder::getCustomer)
                .list(path(SalesOrder::getCustomer).then(Customer::getCity))
                .list(SalesOrder::getOrderedOn, SalesOrder::getStatus, SalesOrder::getTotal)
                .filters(SalesOrder::getStatus, SalesOrder::getCustomer, SalesOrder::getOrderedOn)
                .filters(SalesOrder::getTotal, SalesOrder::isUrgent)
                .filter(
                        "Overdue",
                        Scope.is(SalesOrder::getStatus, Status.CONFIRMED)
                                .and(Scope.lessThan(SalesOrder::getDueOn, TODAY)))
                .filter("Unscheduled", Scope.isEmpty(SalesOrder::getDueOn))
                .filter("Mine", user -> Scope.is(SalesOrder::getChangedBy, user.name()))
                .search(SalesOrder::getNumber, path(SalesOrder::getCustomer).then(Customer::getName))
                .dateHierarchy(SalesOrder::getOrderedOn)
                .totals(SalesOrder::getTotal)
                .sortDescending(SalesOrder::getOrderedOn)
                .fields(SalesOrder::getCustomer, path(SalesOrder::getCustomer).then(Customer::getStreet))
                .fields(path(SalesOrder::getCustomer).then(Customer::getCity))
                .fields(SalesOrder::getStatus, SalesOrder::getTotal, SalesOrder::getCurrency)
                .fields(SalesOrder::getChangedAt, SalesOrder::getChangedBy)
                .fieldset("Delivery", SalesOrder::getOrderedOn, SalesOrder::getDueOn, SalesOrder::isUrgent)
                .fieldset("Delivery", SalesOrder::getNotes)
                .field(SalesOrder::getTotal, field -> field.money(SalesOrder::getCurrency))
                .field(
                        SalesOrder::getStatus,
                        field -> field.badge(Tone.BLUE, Status.CONFIRMED)
                                .badge(Tone.AMBER, Status.SHIPPED)
                                .badge(Tone.GREEN, Status.PAID)
                                .badge(Tone.RED, Status.CANCELLED))
                .tab("Lines")
                .tabular(SalesOrder::getLines, SalesAdmin::lines)
                .tab("Shipments")
                .stacked(SalesOrder::getShipments, SalesAdmin::shipments)
                .whenEmpty(SalesOrder::getBranch, order -> order.getCustomer().getBranch())
                .number(SalesOrder::getNumber, SalesOrder::getBranch)
                .derive(SalesOrder::getTotal, SalesOrder::sumOfLines)
                .stampUpdated(SalesOrder::getChangedAt, SalesOrder::getChangedBy)
                .validate(SalesOrder::getDueOn, SalesOrder::isDueAfterOrdering, "This is before the day of the order.")
                .before(DELETE, SalesAdmin::keepIfShipped)
                .duplicableWithout(SalesOrder::getNotes, SalesOrder::getShipments)
                .duplicableWithout(SalesOrder::getBranch, SalesOrder::getOrderedOn, SalesOrder::getDueOn)
                .sum("copies", ofMany(SalesOrder::getLines).then(OrderLine::getQuantity))
                .printWithout(
                        "Delivery note",
                        SalesOrder::getStatus,
                        SalesOrder::getTotal,
                        SalesOrder::getCurrency,
                        SalesOrder::getChangedAt,
                        SalesOrder::getChangedBy,
                        ofMany(SalesOrder::getLines).then(OrderLine::getUnitPrice),
                        ofMany(SalesOrder::getLines).then(OrderLine::getAmount))
                .readOnly(SalesOrder::getStatus)
                .lock(
                        Scope.in(SalesOrder::getStatus, List.of(Status.PAID, Status.CANCELLED)),
                        "Paid and cancelled orders cannot be changed, apart from their notes.",
                        lock -> lock.except(SalesOrder::getNotes))
                .action(step("Confirm", Status.CONFIRMED, Status.DRAFT))
                .action(ship())
                .action(step("Mark as paid", Status.PAID, Status.SHIPPED))
                .action(step("Cancel order", Status.CANCELLED, Status.DRAFT, Status.CONFIRMED)
                        .confirm("A cancelled order is not shipped, and no longer counts as open."))
                .action(step("Reopen", Status.DRAFT, Status.CONFIRMED, Status.SHIPPED, Status.PAID, Status.CANCELLED))
                .action(Action.link(
                        "Track parcels", "https://tracking.example.com/?codes={shipments.parcels.trackingCode}"))
                .action(Paperwork.pickingList())
                .figure("Open orders", orders -> orders.where(SalesOrder::getStatus, Status.DRAFT, Status.CONFIRMED))
                .figure("Overdue", orders -> orders.filter("Overdue"))
                .figure(
                        "Awaiting payment",
                        orders -> orders.sum(SalesOrder::getTotal).where(SalesOrder::getStatus, Status.SHIPPED))
                .figure("Sales", orders -> sales(orders).byMonth(SalesOrder::getOrderedOn, 12))
                .figure("Best customers", orders -> sales(orders).by(SalesOrder::getCustomer, 6))
                .figure("Incoming orders", orders -> orders.byDay(SalesOrder::getOrderedOn, 30))
                .figure("Where orders stand", orders -> orders.by(SalesOrder::getStatus, 5))
                .scope(user -> Scope.via(SalesOrder::getCustomer))
                .allow("SALES", VIEW, ADD, CHANGE, DELETE)
                .allow("AUDITOR", VIEW)
                .build();
    }

    private static Action<SalesOrder> step(String label, Status to, Status... from) {
        return Action.<SalesOrder>of(label, (order, user) -> order.moveTo(to))
                .when(Scope.in(SalesOrder::getStatus, List.of(from)));
    }

    private static FigureBuilder<SalesOrder> sales(FigureBuilder<SalesOrder> orders) {
        return orders.sum(SalesOrder::getTotal)
                .where(SalesOrder::getStatus, Status.CONFIRMED, Status.SHIPPED, Status.PAID);
    }

    record Dispatch(
            @NotNull Shipment.Carrier carrier,
            @Size(max = 200) @Nullable String instructions) {}

    private static Action<SalesOrder> ship() {
        return Action.<SalesOrder, Dispatch>of(
                        "Ship",
                        Dispatch.class,
                        (order, dispatch, user) -> order.ship(dispatch.carrier(), dispatch.instructions()))
                .when(Scope.is(SalesOrder::getStatus, Status.CONFIRMED));
    }

    private static void keepIfShipped(SalesOrder order, User user) {
        if (!order.getShipments().isEmpty() && !user.isAdmin()) {
            throw new RefusedException("This order has shipments, so only an administrator can delete it.");
        }
    }

    private static void lines(InlineBuilder<OrderLine> lines) {
        lines.fields(OrderLine::getBook, OrderLine::getQuantity, OrderLine::getUnitPrice, OrderLine::getAmount)
                .onChange(
                        OrderLine::getBook,
                        OrderLine::getUnitPrice,
                        line -> line.getBook().getListPrice())
                .field(OrderLine::getUnitPrice, FieldOptions::required)
                .atLeast(1);
    }

    private static void shipments(InlineBuilder<Shipment> shipments) {
        shipments
                .title(Shipment::getCarrier)
                .field(
                        Shipment::getInstructions,
                        field -> field.shownWhen(Shipment::getCarrier, OWN_VAN, COURIER, FREIGHT)
                                .requiredWhen(Shipment::getCarrier, FREIGHT))
                .tabular(Shipment::getParcels, SalesAdmin::parcels);
    }

    private static void parcels(InlineBuilder<Parcel> parcels) {
        parcels.title(Parcel::getTrackingCode).field(Parcel::getWeight, field -> field.unit("kg"));
    }
}
