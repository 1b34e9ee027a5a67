//! The `heritage` command.

/// `println!`, which does not panic when its reader has gone, as `head` does. The command still finishes its work.
macro_rules! say {
    ($($text:tt)*) => {{
        std::io::Write::write_fmt(&mut std::io::stdout(), format_args!("{}\n", format_args!($($text)*))).ok();
    }};
}

mod admin;
mod backup;
mod church;
mod doctor;
mod import;
mod logging;
mod serve;
pub mod settings;

use std::{io::Write, process::ExitCode};

use clap::{Parser, Subcommand};

use crate::{
    http::portal::Embedded,
    platform::error::{Error, Result},
};

#[derive(Parser)]
#[command(name = "heritage", version, about)]
pub struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Run the server
    Serve(Box<serve::Serve>),
    /// Create a church
    #[command(subcommand)]
    Church(church::Command),
    /// Bring in people or a calendar from a file
    #[command(subcommand)]
    Import(import::Command),
    /// Rescue an account
    #[command(subcommand)]
    Admin(admin::Command),
    /// Copy the records, the secret key and the files on disk into one file. The server may be running
    Backup(backup::BackupFile),
    /// Verify a backup and load it into an empty SQLite or PostgreSQL database
    Restore(backup::BackupFile),
    /// Check the settings, the database and the file store, and say what to mend. It takes the flags of `serve`
    Doctor(Box<serve::Serve>),
    /// Print the GraphQL schema
    Schema,
}

/// The command without a portal.
pub fn main() -> ExitCode {
    main_with(&[])
}

/// The command, serving these files as its portal.
pub fn main_with(portal: Embedded) -> ExitCode {
    match start(portal) {
        Ok(()) => ExitCode::SUCCESS,
        Err(Error::Validation(faults)) => {
            faults.iter().for_each(|fault| eprintln!("error: {}", format!("{} {}", fault.field, fault.message).trim()));
            ExitCode::from(2)
        }
        Err(error) => {
            eprintln!("error: {}", error.in_full());
            ExitCode::FAILURE
        }
    }
}

fn start(portal: Embedded) -> Result<()> {
    match dotenvy::from_path(".env") {
        // The library gives the line or only its value, and either may hold a secret, so none of it is repeated.
        Err(dotenvy::Error::LineParse(text, _)) => {
            let file = std::fs::read_to_string(".env")?;
            let fault = text.lines().next().unwrap_or_default().trim();
            let index = file.lines().map(str::trim).position(|line| !line.starts_with('#') && line.ends_with(fault));
            let place = index.map_or_else(|| ".env".to_owned(), |index| format!(".env line {}", index + 1));
            return Err(Error::invalid(place, "must be NAME=value: put a value with spaces in single quotes"));
        }
        Err(error) if !error.not_found() => return Err(Error::invalid(".env", format!("cannot be read: {error}"))),
        _ => {}
    }
    let command = Cli::parse().command;
    tokio::runtime::Builder::new_multi_thread().enable_all().build()?.block_on(async {
        match command {
            Command::Serve(serve) => serve.run(portal).await,
            Command::Church(command) => command.run().await,
            Command::Import(command) => command.run().await,
            Command::Admin(command) => command.run().await,
            Command::Backup(backup) => backup.take().await,
            Command::Restore(backup) => backup.restore().await,
            Command::Doctor(serve) => doctor::run(*serve).await,
            Command::Schema => Ok(std::io::stdout().write_all(crate::graphql::schema::sdl().as_bytes())?),
        }
    })
}

/// The first line of standard input, where a password is given so that it stays out of the shell's history.
fn password_from_stdin() -> Result<String> {
    let mut line = String::new();
    std::io::stdin()
        .read_line(&mut line)
        .map_err(|_| Error::invalid("--password-stdin", "needs a line of UTF-8 text on standard input"))?;
    Ok(line.trim_end_matches(['\r', '\n']).to_owned())
}
