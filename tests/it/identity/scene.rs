//! The steps that these stories share.

use std::ops::Deref;

use heritage::{
    http::browser::AccessOptions,
    providers::{ProviderOptions, identity::IdentityOptions},
};
pub use jiff::SignedDuration;

use super::issuer::Issuer;
use crate::messaging::stand_ins::SmtpStandIn;
pub use crate::support::*;

pub const ADMIN: &str = "admin@example.org";
pub const NEW_PASSWORD: &str = "kettle orbit meadow lantern";
pub const SESSION: &str = "{ accessToken refreshToken member { id status family { id } } }";
pub const SIGN_UP: &str = "mutation($input: SignUpInput!) { signUp(input: $input) }";

/// A church whose outside services are stand-ins on loopback.
pub struct Scene {
    church: TestChurch,
    pub smtp: SmtpStandIn,
    pub issuer: Issuer,
}

#[derive(Default)]
pub struct Services {
    pub mail: bool,
    pub identity: Option<fn(&Issuer) -> IdentityOptions>,
    pub access: AccessOptions,
}

impl Deref for Scene {
    type Target = TestChurch;

    fn deref(&self) -> &TestChurch {
        &self.church
    }
}

impl Scene {
    pub async fn with(services: Services) -> Self {
        Self::around(services, async |server| server.church("grace").await).await
    }

    pub async fn demo(services: Services) -> Self {
        Self::around(services, async |server| server.demo_church().await).await
    }

    async fn around(services: Services, found: impl AsyncFnOnce(TestServer) -> TestChurch) -> Self {
        let smtp = SmtpStandIn::start().await;
        let issuer = Issuer::start().await;
        let providers = ProviderOptions {
            channels: if services.mail { smtp.options() } else { Default::default() },
            identity: services.identity.map(|options| options(&issuer)).unwrap_or_default(),
            ..Default::default()
        };
        Self { church: found(TestServer::with(providers, services.access).await).await, smtp, issuer }
    }

    pub async fn plain() -> Self {
        Self::with(Services::default()).await
    }

    pub async fn with_mail() -> Self {
        Self::with(Services { mail: true, ..Default::default() }).await
    }

    pub async fn with_clerk() -> Self {
        Self::with(Services { identity: Some(Issuer::as_clerk), ..Default::default() }).await
    }

    pub async fn sign_in(&self, email: &str, password: &str) -> Answer {
        sign_in(&self.signed_out(), json!({ "email": email, "password": password })).await
    }

    pub async fn sign_up(&self, email: &str, code: Option<&str>) -> Answer {
        self.signed_out().send(SIGN_UP, application(email, code)).await
    }

    pub async fn accept(&self, code: &str, email: Option<&str>) -> Answer {
        let accept = "mutation($input: AcceptInvitationInput!) { acceptInvitation(input: $input) }";
        self.signed_out()
            .send(accept, json!({ "input": { "code": code, "email": email, "password": NEW_PASSWORD } }))
            .await
    }

    /// A Clerk token for one of a user's devices.
    pub fn token(&self, user: &str, device: &str) -> String {
        self.issuer.token(&self.hub.clock, json!({ "sub": user, "sid": device }))
    }

    pub async fn exchange(&self, input: Value) -> Answer {
        let exchange =
            format!("mutation($input: SignInWithProviderInput!) {{ signInWithProvider(input: $input) {SESSION} }}");
        self.signed_out().send(&exchange, json!({ "input": input })).await
    }

    /// The first sign-in of a Clerk user, who is named after their address.
    pub async fn first_sign_in(&self, email: &str, state: &str) -> Answer {
        self.issuer.add_user(email, &[(email, state)]);
        self.exchange(json!({ "token": self.token(email, "phone") })).await
    }

    /// The caller whom a successful sign-in makes.
    #[track_caller]
    pub fn holder(&self, signed_in: Answer) -> Client {
        let session = signed_in.value();
        let mut client = self.bearing(&session["accessToken"].text());
        client.id = session["member"].id();
        client
    }

    /// The tokens in the links mailed to `address` for `action`, oldest first.
    pub async fn mailed(&self, address: &str, action: &str) -> Vec<String> {
        self.run_jobs().await;
        let token =
            |text: String| Some(text.split_once(&format!("/account#{action}="))?.1.split_whitespace().next()?.into());
        self.smtp.received_by(address).iter().filter_map(|mail| token(mail.text())).collect()
    }

    /// Someone who was imported, and so has no sign-in.
    pub async fn imported(&self, name: &str) -> String {
        self.member(name).await.id
    }

    pub async fn count(&self, table: &str) -> usize {
        self.rows().await.get(table).map_or(0, Vec::len)
    }

    pub async fn waiting(&self) -> Vec<String> {
        self.admin.query("{ approvals { nodes { id } } }").await.each("id")
    }

    pub async fn approve_all(&self) {
        for id in self.waiting().await {
            self.admin.ask("mutation($id: ID!) { approve(id: $id) { id } }", json!({ "id": id })).await;
        }
    }

    pub async fn assert_not_stored(&self, secret: &str) {
        assert!(!self.rows().await.values().flatten().any(|row| row.contains(secret)), "{secret} is stored");
    }
}

pub async fn sign_in(client: &Client, input: Value) -> Answer {
    client
        .send(
            &format!("mutation($input: SignInInput!) {{ signIn(input: $input) {SESSION} }}"),
            json!({ "input": input }),
        )
        .await
}

pub async fn sign_in_child(client: &Client, username: &str, pin: &str) -> Answer {
    let sign_in = format!("mutation($input: SignInChildInput!) {{ signInChild(input: $input) {SESSION} }}");
    client.send(&sign_in, json!({ "input": { "username": username, "password": pin } })).await
}

pub fn application(email: &str, code: Option<&str>) -> Value {
    json!({ "input": {
        "email": email, "password": PASSWORD, "firstName": "Tom", "lastName": "Reed", "phone": "312 555 0142",
        "invitationCode": code,
    } })
}

pub async fn invite(inviter: &Client, input: Value) -> Answer {
    let create = "mutation($input: CreateInvitationInput!) { createInvitation(input: $input) { code link invitation { id delivery } } }";
    inviter.send(create, json!({ "input": input })).await
}

pub async fn invitation_code(inviter: &Client, input: Value) -> String {
    invite(inviter, input).await.value()["code"].text()
}

pub async fn request_spouse(primary: &Client, email: &str) -> Value {
    let request =
        "mutation($family: ID!, $input: RequestSpouseInput!) { requestSpouse(familyId: $family, input: $input) {
        invitation { code link invitation { delivery member { id } } } } }";
    let input = json!({ "firstName": "Sam", "lastName": "Moss", "email": email });
    primary.ask(request, json!({ "family": primary.family_id, "input": input })).await["invitation"].clone()
}

/// A mutation whose one variable is `$id`.
pub async fn act_on(actor: &Client, id: &str, call: &str) -> Answer {
    actor.send(&format!("mutation($id: ID!) {{ {call} }}"), json!({ "id": id })).await
}

pub async fn me(client: &Client) -> Answer {
    client.send("{ me { id role status family { id } } }", Value::Null).await
}
