"""The Django site that Inlay is compared with. For loopback only: its passwords and secret key are fixed."""
