mod api;
mod audit;
mod operations;
