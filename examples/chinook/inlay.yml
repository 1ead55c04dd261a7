# Chinook with no Java. A support rep has only their own customers, and their invoices.
tables:
  Customer:
    scope: supportRep.email
    fillFromUser: supportRep.email
    allow: {REP: [view, add, change]}
    field:
      supportRep: {editableBy: ADMIN}
  Invoice:
    scope: customer
    inlines:
      invoiceLines: {atLeast: 1}
    sum:
      total: invoiceLines.unitPrice * quantity
    allow: {REP: [view, add, change]}
  Employee:
    tree: reportsTo
    scope: email
    allow: {REP: view}
  Track:
    allow: {REP: view}
