//! Running a server: backups, upgrades, crashes and several servers.

mod backups;
mod doctor;
mod faults;
mod filled;
mod servers;
mod upgrades;
