COMMAND(command_generate)
COMMAND(command_jobs)
COMMAND(command_study)
