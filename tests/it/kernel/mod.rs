mod api;
mod audit;
mod growth;
mod layout;
mod operations;
mod pictures;
mod portal;
mod released;
