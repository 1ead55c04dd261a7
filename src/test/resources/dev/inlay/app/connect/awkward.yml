links:
  Handbook: {address: "https://example.com/handbook", grantTo: SELLER}
  Payroll: https://example.com/payroll
tables:
  touched: {hidden: true}
  tenant: {hidden: true}
  headcount:
    key: department
    menu: false
  order:
    name: sale
    label: [Sale, Sales]
    menu: Trade
    menuOrder: 1
    icon: cart
    printWithout:
      Packing slip: [total, orderLines.price]
    list: [id, soldBy.lastName, total]
    sort: -total
    fields: [soldBy, total]
    fieldsets:
      Packing: [packedBy, class]
    hide: select
    field:
      total: {money: soldBy.badge}
      class: {percent: 100}
    inlines:
      orderLines: {atLeast: 1, atMost: 2, collapsed: true, title: [lineNo, price]}
    sum:
      total: orderLines.price * quantity
    filter:
      Mine: {soldBy.badge: $user}
      Small: {id: {lessThan: 3}, anyOf: [{total: {atLeast: 1, atMost: 5}}, {packedBy: {isEmpty: true}}]}
    scope: soldBy
    allow:
      SELLER: [view, add, change]
      AUDITOR: view
  employees:
    search: [badge]
    filters: [country]
    tree: mentor
    onlyFor: {export: [AUDITOR, BOSS]}
    scope: {path: badge, except: AUDITOR}
    allow: {SELLER: view, AUDITOR: view}
    field:
      passwordHash: {secret: bcrypt}
      lastName: {label: Surname, help: As in the passport}
      firstName: {visibleTo: AUDITOR}
  Price List:
    deny: delete
    exclude: 2fa
    readOnly: [eMail]
  string:
    lock: {when: {id: 1, entity: [x, y]}, reason: This text is in use., except: entity, exceptFor: AUDITOR}
    needsApproval:
      - {field: entity, when: {entity: held}, by: AUDITOR, exceptFor: BOSS}
      - {operation: delete, when: {entity: kept}, by: AUDITOR}
      - {when: {entity: [risky, bold]}, by: AUDITOR}
    links:
      Look up: https://example.com/{entity}?id={id}
      Review: {address: "/review/{id}", when: {entity: x}, onlyFor: [AUDITOR, EDITOR]}
  claim:
    field:
      reason: {badge: {red: [Torn, Lost], amber: Late}}
    scope: {when: {not: {reason: [Late, $user]}}, except: AUDITOR}
    allow: {SELLER: view, AUDITOR: view}
  department: {hidden: true}
  order_line:
    field:
      quantity: {help: In pieces, unit: pcs}
      price: {money: EUR}
  gadget:
    field:
      colour: {radio: true}
      photo: {maxSize: 2 kB}
    columns:
      seen_at: {zone: Europe/Oslo}
      colour: {choices: {grey: Grey, RED: Bright red}}
  voucher:
    columns:
      amount: {duration: minutes}
  login-table:
    columns:
      seen: {since1970: seconds}
