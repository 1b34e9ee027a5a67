pub mod clock;
pub mod column;
pub mod contact;
pub mod keys;
pub mod text;
pub mod time;
pub mod zones;
