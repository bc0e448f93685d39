"""The accounts that every engine keeps, and the figures that are made from them."""
