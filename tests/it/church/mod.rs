mod commands;
mod deleting;
mod first_run;
mod public;
