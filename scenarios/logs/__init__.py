"""A farm's own records: event logs and life tables, as their systems export them."""
