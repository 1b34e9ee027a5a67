mod issuer;
mod providers;
