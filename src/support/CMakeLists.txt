rastrum_part(support)
