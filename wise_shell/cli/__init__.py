"""The wise command: its subcommands, their options and their exit statuses."""
