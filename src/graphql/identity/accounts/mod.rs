mod passwords;
mod queries;
mod second_factor;
mod sessions;
mod types;

pub use queries::AccountQuery;

#[derive(Default, async_graphql::MergedObject)]
pub struct AccountMutation(sessions::SessionMutation, passwords::PasswordMutation, second_factor::SecondFactorMutation);
