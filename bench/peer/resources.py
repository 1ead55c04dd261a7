from import_export.resources import ModelResource

from .models import Customer, Invoice


class InvoiceResource(ModelResource):
    class Meta:
        model = Invoice
        name = "Invoices"

    def export(self, queryset=None, *args, **kwargs):
        queryset = self.get_queryset() if queryset is None else queryset
        return super().export(queryset.select_related("customer"), *args, **kwargs)


class BulkInvoiceResource(InvoiceResource):
    class Meta:
        name = "New invoices, in bulk"
        use_bulk = True
        batch_size = 1000
        force_init_instance = True
        skip_diff = True


class BulkCustomerResource(ModelResource):
    class Meta:
        model = Customer
        use_bulk = True
        batch_size = 1000
        force_init_instance = True
        skip_diff = True
