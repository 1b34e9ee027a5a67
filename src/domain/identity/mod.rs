//! Who a caller is: accounts, second factors and invitations. Nobody reads a secret back.

pub mod accounts;
pub mod invitations;
pub mod second_factor;
