"""Import and export in one request each. The admin's own import would read the file twice, for its preview."""

from django.contrib.auth.decorators import permission_required
from django.http import HttpResponse, JsonResponse
from django.views.decorators.http import require_POST
from tablib import Dataset

from .models import Invoice
from .resources import BulkCustomerResource, BulkInvoiceResource, InvoiceResource

BULK_RESOURCES = {"invoice": BulkInvoiceResource, "customer": BulkCustomerResource}


@require_POST
@permission_required(["peer.add_invoice", "peer.add_customer"])
def import_rows(request, name):
    rows = Dataset().load(request.body.decode(), format="csv")
    return JsonResponse(BULK_RESOURCES[name]().import_data(rows, raise_errors=True).totals)


@permission_required("peer.view_invoice")
def export_invoices(request):
    invoices = Invoice.objects.visible_to(request.user).filter(id__lte=request.GET["last"]).order_by("id")
    return HttpResponse(InvoiceResource().export(invoices).csv, content_type="text/csv")
