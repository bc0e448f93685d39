"""Validated, frozen inputs. Each key's unit, default and meaning is written here once."""
