//! Children's check-in.

mod collecting;
mod labels;
mod offline;
mod placing;
mod rolls;
mod scene;
mod stations;
mod sunday;
