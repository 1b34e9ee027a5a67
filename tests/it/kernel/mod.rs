mod api;
mod audit;
mod layout;
mod operations;
mod released;
