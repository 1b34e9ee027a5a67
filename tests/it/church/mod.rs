mod commands;
mod first_run;
