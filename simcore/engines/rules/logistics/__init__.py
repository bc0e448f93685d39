"""How an ordered job reaches a team: spare parts, the queues, the technicians and the dispatcher."""
