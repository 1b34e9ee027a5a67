mod api;
mod audit;
mod layout;
mod operations;
mod portal;
mod released;
