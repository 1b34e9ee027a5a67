//! Running a server: backups, upgrades, crashes and several servers.

mod backups;
mod faults;
mod servers;
mod upgrades;
