COMMAND(command_explore)
COMMAND(command_schedule)
COMMAND(command_compare)
COMMAND(command_export)
