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
    /// The address was typed in where mail is set up, so it opens nothing until it is verified.
    pub must_verify: bool,
    pub created_at: Instant,
}
record!(CredentialId, "credential");

impl Credential {
    pub fn new(scope: &Scope, member_id: MemberId, login: &str, password_hash: String) -> Self {
        Self { password_hash: Some(password_hash), ..Self::without_password(scope, member_id, login) }
    }

    pub fn without_password(scope: &Scope, member_id: MemberId, login: &str) -> Self {
        Self {
            id: Id::generate(),
            church_id: scope.church_id(),
            member_id,
            login: normalize(login),
            password_hash: None,
            verified_at: None,
            must_verify: false,
            created_at: scope.now(),
        }
    }

    pub fn address(&self) -> Option<&str> {
        Some(self.login.as_str()).filter(|login| login.contains('@'))
    }

    pub fn awaits_verification(&self) -> bool {
        self.must_verify && self.verified_at.is_none()
    }
}

pub fn normalize(login: &str) -> String {
    clean(login).to_lowercase()
}

pub async fn by_login(scope: &Scope, login: &str) -> Result<Option<Credential>> {
    // PostgreSQL refuses a NUL outright.
    if login.contains('\0') {
        return Ok(None);
    }
    Ok(scope.all::<Credential>().filter(Column::Login.eq(normalize(login))).one(scope).await?)
}

pub fn of(scope: &Scope, member: MemberId) -> SelectOf<Credential> {
    scope.all::<Credential>().filter(Column::MemberId.eq(member))
}

/// Gives a person `credential` in place of any that they had. False if its login is someone else's.
pub async fn replace(tx: &Tx, credential: &Credential) -> Result<bool> {
    remove(tx, credential.member_id).await?;
    tx.insert_new(credential).await
}

pub async fn remove(tx: &Tx, member: MemberId) -> Result<()> {
    tx.delete::<Credential>().filter(Column::MemberId.eq(member)).exec(tx).await?;
    super::mailed_token::void_all(tx, member).await
}

/// Marks a login that was set aside. No address or username has a space, and the owner's id keeps it unique.
pub(super) fn aside_mark(member: MemberId) -> String {
    format!(" (set aside for {member})")
}

/// Frees a person's login for someone else, and keeps it for [`take_back`].
pub(crate) async fn set_aside(tx: &Tx, member: MemberId) -> Result<()> {
    if let Some(own) = of(tx, member).one(tx).await? {
        replace(tx, &Credential { login: format!("{}{}", own.login, aside_mark(member)), ..own }).await?;
    }
    Ok(())
}

/// Where someone else has the login by now, it stays set aside. The record then still counts as one that is in use,
/// which only an admin can hand over.
pub(crate) async fn take_back(tx: &Tx, member: MemberId) -> Result<()> {
    if let Some(own) = of(tx, member).one(tx).await? {
        let login = own.login.replace(&aside_mark(member), "");
        if by_login(tx, &login).await?.is_none() {
            replace(tx, &Credential { login, ..own }).await?;
        }
    }
    Ok(())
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

/// A free username, as `mia.reed42`. It always has a number, so that it does not tell whether a namesake signs in.
pub(crate) async fn suggest_username(scope: &Scope, first_name: String, last_name: Option<String>) -> Result<String> {
    let first_name = checks::required("firstName", first_name, Line(100))?;
    let last_name = checks::optional("lastName", last_name, Line(100))?.unwrap_or_default();
    let plain = |name: &String| fold(name).chars().filter(|c| c.is_alphanumeric()).take(15).collect::<String>();
    let parts: Vec<_> = [first_name, last_name].iter().map(plain).filter(|part| !part.is_empty()).collect();
    let stem = normalize(&if parts.is_empty() { "child".to_owned() } else { parts.join(".") });
    for lowest in [10, 100, 1000, 100_000] {
        let name =
            format!("{stem}{}", lowest + u32::from_le_bytes(crate::platform::keys::random_bytes()) % (9 * lowest));
        if by_login(scope, &name).await?.is_none() {
            return Ok(name);
        }
    }
    Err(Error::conflict("No free username was found. Try again."))
}
