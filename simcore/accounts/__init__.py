"""The books of one replication: hours, energy and money by month."""
