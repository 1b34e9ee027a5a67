//! Single-use codes that stand in for the authenticator app.

use crate::{
    domain::prelude::*,
    platform::keys::{hash_token, random_bytes},
};

const CODES_IN_A_SET: usize = 10;
/// Crockford's base 32, which leaves out the letters that are misread from paper.
const ALPHABET: &[u8; 32] = b"0123456789abcdefghjkmnpqrstvwxyz";
/// Sixteen characters hold 80 bits, too many to search even with the hashes in hand.
const LENGTH: usize = 16;

pub type RecoveryCode = Model;
pub type RecoveryCodeId = Id<Entity>;

#[derive(Clone, Debug, DeriveEntityModel)]
#[sea_orm(table_name = "recovery_codes")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: RecoveryCodeId,
    pub church_id: ChurchId,
    pub member_id: MemberId,
    pub code_hash: String,
}
record!(RecoveryCodeId, "recovery code");

/// Gives a member a new set in place of the old.
pub async fn renew(tx: &Tx, member_id: MemberId) -> Result<Vec<String>> {
    void_all(tx, member_id).await?;
    let codes = generate();
    let stored = |code_hash| RecoveryCode { id: Id::generate(), church_id: tx.church_id(), member_id, code_hash };
    tx.insert_all(&codes.iter().filter_map(|code| hash(code)).map(stored).collect::<Vec<_>>()).await?;
    Ok(codes)
}

/// Uses up `typed`, if it is one of the member's codes.
pub(super) async fn spend(tx: &Tx, member: MemberId, typed: &str) -> Result<bool> {
    let Some(hash) = hash(typed) else { return Ok(false) };
    let code = tx.delete::<RecoveryCode>().filter(Column::MemberId.eq(member)).filter(Column::CodeHash.eq(hash));
    Ok(code.exec(tx).await?.rows_affected == 1)
}

pub(super) async fn void_all(tx: &Tx, member: MemberId) -> Result<()> {
    tx.delete::<RecoveryCode>().filter(Column::MemberId.eq(member)).exec(tx).await?;
    Ok(())
}

/// A new set, each written as `xxxx-xxxx-xxxx-xxxx`.
fn generate() -> Vec<String> {
    let group = || random_bytes::<4>().iter().map(|byte| char::from(ALPHABET[usize::from(byte % 32)])).collect();
    (0..CODES_IN_A_SET).map(|_| [(); LENGTH / 4].map(|()| -> String { group() }).join("-")).collect()
}

/// What is stored for a code, however it was typed. `None` if `typed` cannot be one.
fn hash(typed: &str) -> Option<String> {
    let code: String = (typed.chars().filter(|c| *c != '-' && !c.is_whitespace()))
        .map(|c| match c.to_ascii_lowercase() {
            'o' => '0',
            'i' | 'l' => '1',
            other => other,
        })
        .collect();
    (code.len() == LENGTH).then(|| hash_token(&code))
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    #[test]
    fn a_set_holds_ten_different_codes() {
        let hashes: HashSet<_> = generate().iter().map(|code| hash(code).unwrap()).collect();
        assert_eq!(hashes.len(), 10);
    }

    #[test]
    fn case_spacing_and_misread_letters_do_not_matter() {
        assert_eq!(hash(" ABOL efgh-2345 6789\n").unwrap(), hash("ab01-efgh-2345-6789").unwrap());
        assert_ne!(hash("ab01-efgh-2345-6788"), hash("ab01-efgh-2345-6789"));
        assert_eq!(hash("123456"), None);
    }
}
