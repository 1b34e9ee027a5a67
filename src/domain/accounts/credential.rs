use crate::{domain::prelude::*, platform::text::clean};

pub type Credential = Model;
pub type CredentialId = Id<Entity>;

#[derive(Clone, Debug, DeriveEntityModel)]
#[sea_orm(table_name = "credentials")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: CredentialId,
    pub church_id: ChurchId,
    pub member_id: MemberId,
    /// An adult's address or a child's username, in lower case. Only an address has an `@`.
    pub login: String,
    pub password_hash: Option<String>,
    pub verified_at: Option<Instant>,
    pub created_at: Instant,
}
record!(CredentialId, "credential");

impl Credential {
    pub fn new(scope: &Scope, member_id: MemberId, login: &str, password_hash: String) -> Self {
        Self {
            id: Id::generate(),
            church_id: scope.church_id(),
            member_id,
            login: normalize(login),
            password_hash: Some(password_hash),
            verified_at: None,
            created_at: scope.now(),
        }
    }
}

fn normalize(login: &str) -> String {
    clean(login).to_lowercase()
}

pub async fn by_login(scope: &Scope, login: &str) -> Result<Option<Credential>> {
    Ok(scope.all::<Credential>().filter(Column::Login.eq(normalize(login))).one(scope).await?)
}

/// Each person's credential, whoever the viewer is.
pub async fn by_members(scope: &Scope, ids: Vec<MemberId>) -> Result<HashMap<MemberId, Credential>> {
    let credentials = scope.all::<Credential>().filter(among(Column::MemberId, ids)).all(scope).await?;
    Ok(credentials.into_iter().map(|credential| (credential.member_id, credential)).collect())
}

/// A child's sign-in name.
pub struct Username;

impl Rule<String> for Username {
    fn apply(&self, value: &String) -> Result<Option<String>, String> {
        let name = normalize(value);
        let is_plain = name.chars().all(|c| c.is_alphanumeric() || ".-_".contains(c));
        match is_plain && (3..=40).contains(&name.chars().count()) {
            true => Ok(Some(name)),
            false => Err("must be 3 to 40 letters, digits, dots, hyphens or underscores".into()),
        }
    }
}
