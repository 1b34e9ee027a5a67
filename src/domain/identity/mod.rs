//! Who a caller is: accounts, second factors and invitations. Nobody reads a secret back.

pub mod accounts;
pub mod invitations;
pub mod second_factor;
pub(crate) mod stations;

use crate::domain::prelude::*;

pub(super) async fn react(tx: &Tx, event: DomainEvent<'_>) -> Result<()> {
    match event {
        DomainEvent::PersonLeft { id, .. } => {
            accounts::api_key::revoke_all(tx, id).await?;
            accounts::sign_ins::end_all(tx, id).await
        }
        DomainEvent::ChildKeysEnded { id } => {
            accounts::credential::remove(tx, id).await?;
            accounts::sign_ins::end_all(tx, id).await
        }
        DomainEvent::ContactChanged { id, former_email } => {
            accounts::letters::tell_of_redirection(tx, id, former_email).await
        }
        _ => Ok(()),
    }
}
