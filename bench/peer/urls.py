from django.contrib import admin
from django.contrib.staticfiles.views import serve
from django.urls import include, path
from django.views.decorators.cache import cache_control
from django.views.generic import RedirectView
from rest_framework.routers import SimpleRouter

from . import transfer
from .api import InvoiceViewSet

router = SimpleRouter()
router.register("invoices", InvoiceViewSet, basename="invoice")

urlpatterns = [
    path("", RedirectView.as_view(url="/admin/")),
    path("admin/", admin.site.urls),
    path("api/", include(router.urls)),
    path("import/<name>", transfer.import_rows),
    path("export/invoice", transfer.export_invoices),
    path("static/<path:path>", cache_control(max_age=86400)(serve), {"insecure": True}),
]
