mod api;
mod audit;
mod growth;
mod layout;
mod operations;
mod portal;
mod released;
