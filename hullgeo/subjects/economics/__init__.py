"""Build price, yearly budget and cash flows."""
