//! Which tokens a provider's verifier believes, and how often it calls the provider.

use aws_lc_rs::hmac;
use futures_util::future::join_all;
use heritage::{
    platform::{
        clock::Clock,
        keys::{Keys, Secret},
    },
    providers::{
        Setup,
        identity::{Identity, IdentityError, IdentityOptions, IdentityProviders, Invited, Profile},
    },
};
use jiff::SignedDuration;
use serde_json::{Value, json};

use super::issuer::{CLIENT_ID, Issuer, Key, SITE, encode};

struct Verifier {
    issuer: Issuer,
    clock: Clock,
    providers: IdentityProviders,
}

fn providers(options: &IdentityOptions, clock: &Clock) -> Result<IdentityProviders, Vec<String>> {
    let public_url = "https://hub.example.org/".parse().unwrap();
    let keys = Keys::new(&Secret::new("sample"));
    IdentityProviders::new(
        options,
        &Setup { data_dir: "unused".into(), public_url, demo: false, clock: clock.clone(), keys },
    )
}

impl Verifier {
    async fn new(options: fn(&Issuer) -> IdentityOptions) -> Self {
        let issuer = Issuer::start().await;
        let clock = Clock::default();
        Self { providers: providers(&options(&issuer), &clock).unwrap(), issuer, clock }
    }

    fn token(&self, changes: Value) -> String {
        self.issuer.token(&self.clock, changes)
    }

    async fn verify(&self, token: &str) -> Result<Identity, IdentityError> {
        self.providers.named_by(token)?.verify(token).await
    }

    async fn accepts(&self, changes: Value) -> bool {
        self.verify(&self.token(changes)).await.is_ok()
    }

    async fn profile(&self, changes: Value) -> Result<Profile, IdentityError> {
        let token = self.token(changes);
        self.providers.named_by(&token)?.profile(&self.verify(&token).await?).await
    }

    async fn assert_refuses(&self, token: &str, why: &str) {
        let outcome = self.verify(token).await;
        assert!(matches!(outcome, Err(IdentityError::Refused(said)) if said.contains(why)), "{why}: {outcome:?}");
    }

    fn wait(&self, seconds: i64) {
        self.clock.advance(SignedDuration::from_secs(seconds));
    }
}

#[tokio::test]
async fn a_token_must_be_in_date_from_the_issuer_and_for_us() {
    let hub = Verifier::new(Issuer::as_openid).await;
    let now = hub.clock.now().as_second();
    let identity = hub.verify(&hub.token(json!({}))).await.unwrap();
    assert_eq!((&identity.issuer, identity.subject.as_str(), identity.session), (&hub.issuer.url, "user_1", None));
    assert!(hub.accepts(json!({ "aud": [CLIENT_ID, "other"], "azp": CLIENT_ID })).await);

    for (changes, why) in [
        (json!({ "exp": now - 61 }), "expired"),
        (json!({ "exp": null }), "usual claims"),
        (json!({ "nbf": now + 600 }), "not valid yet"),
        (json!({ "iat": now + 600 }), "not valid yet"),
        (json!({ "iss": format!("{}/other", hub.issuer.url) }), "issuer"),
        (json!({ "aud": "other" }), "another application"),
        (json!({ "aud": null }), "another application"),
        (json!({ "aud": [CLIENT_ID, "other"], "azp": "other" }), "another application"),
        (json!({ "sub": "" }), "subject"),
        (json!({ "events": {} }), "not an ID token"),
        (json!({ "padding": "x".repeat(20_000) }), "too long"),
    ] {
        hub.assert_refuses(&hub.token(changes), why).await;
    }
}

#[tokio::test]
async fn only_the_issuers_private_key_can_sign() {
    let hub = Verifier::new(Issuer::as_openid).await;
    hub.issuer.records().other_keys = vec![
        json!({ "kty": "oct", "kid": "shared", "k": encode("published") }),
        json!({ "kty": "from the future" }),
        json!("not a key"),
    ];
    assert!(hub.accepts(json!({})).await);

    let claims = hub.issuer.claims(&hub.clock, json!({}));
    let message =
        |alg| format!("{}.{}", encode(json!({ "alg": alg, "kid": "shared" }).to_string()), encode(claims.to_string()));
    let mac = hmac::sign(&hmac::Key::new(hmac::HMAC_SHA256, b"published"), message("HS256").as_bytes());
    hub.assert_refuses(&format!("{}.{}", message("HS256"), encode(mac)), "public-key").await;
    hub.assert_refuses(&format!("{}.", message("none")), "not a signed").await;
    hub.assert_refuses(&Key::elliptic().sign("first", &claims), "not signed by").await;
    for junk in ["", ".", "..", "a.b.c", "é.é.é"] {
        hub.assert_refuses(junk, "not a signed").await;
    }
}

#[tokio::test]
async fn a_new_key_is_learned_and_the_old_one_dropped() {
    for new_id in ["second", "first"] {
        let hub = Verifier::new(Issuer::as_openid).await;
        let old = hub.token(json!({}));
        hub.verify(&old).await.unwrap();

        hub.issuer.rotate(Key::rsa(), new_id);
        hub.wait(10);
        assert!(hub.accepts(json!({})).await);
        hub.assert_refuses(&old, "not signed by").await;
    }
}

#[tokio::test]
async fn a_withdrawn_key_stops_working_within_five_minutes() {
    let hub = Verifier::new(Issuer::as_openid).await;
    let old = hub.token(json!({}));
    hub.verify(&old).await.unwrap();
    hub.issuer.rotate(Key::elliptic(), "second");
    hub.wait(300);
    hub.assert_refuses(&old, "not signed by").await;
}

#[tokio::test]
async fn unknown_key_ids_share_one_fetch() {
    let hub = Verifier::new(Issuer::as_openid).await;
    let stranger = Key::elliptic();
    let claims = hub.issuer.claims(&hub.clock, json!({}));
    let tokens: Vec<_> = (0..100).map(|id| stranger.sign(&id.to_string(), &claims)).collect();

    join_all(tokens.iter().map(|token| hub.assert_refuses(token, "not signed by"))).await;
    assert!(hub.accepts(json!({})).await);
    assert_eq!(hub.issuer.records().key_fetches, 1);
}

#[tokio::test]
async fn a_provider_that_is_down_is_named_and_left_in_peace() {
    let hub = Verifier::new(Issuer::as_openid).await;
    hub.issuer.records().down = true;
    for _ in 0..20 {
        assert_eq!(hub.verify(&hub.token(json!({}))).await.unwrap_err(), IdentityError::Unavailable("sample".into()));
    }
    assert_eq!(hub.issuer.records().requests, 1);

    hub.issuer.records().down = false;
    hub.wait(10);
    assert!(hub.accepts(json!({})).await);
}

#[tokio::test]
async fn known_keys_outlast_an_outage_by_a_day() {
    let hub = Verifier::new(Issuer::as_openid).await;
    assert!(hub.accepts(json!({})).await);
    hub.issuer.records().down = true;
    hub.wait(23 * 3600);
    assert!(hub.accepts(json!({})).await);
    hub.wait(3600);
    assert!(!hub.accepts(json!({})).await);
}

#[tokio::test]
async fn discovery_that_names_another_issuer_is_not_followed() {
    let hub = Verifier::new(Issuer::as_openid).await;
    hub.issuer.records().calls_itself.push_str("/other");
    assert!(!hub.accepts(json!({})).await);
    assert_eq!(hub.issuer.records().key_fetches, 0);
}

#[tokio::test]
async fn an_address_counts_only_if_the_issuer_verified_it() {
    let hub = Verifier::new(Issuer::as_openid).await;
    for (verified, counts) in [(json!(true), 1), (json!("true"), 1), (json!("false"), 0), (json!(null), 0)] {
        let profile = hub.profile(json!({ "email": "ruth@example.org", "email_verified": verified })).await.unwrap();
        assert_eq!(profile.verified_emails.len(), counts, "{verified}");
    }
}

#[tokio::test]
async fn clerk_tokens_must_be_finished_sessions_from_our_sites() {
    let hub = Verifier::new(Issuer::as_clerk).await;
    assert!(hub.accepts(json!({ "sid": "s", "azp": SITE, "sts": "active", "aud": null })).await);
    assert_eq!(hub.verify(&hub.token(json!({ "sid": "native" }))).await.unwrap().session.unwrap(), "native");

    for (changes, why) in [
        (json!({ "sid": "s", "azp": "https://other.example.org" }), "authorized parties"),
        (json!({ "sid": "s", "sts": "pending" }), "unfinished"),
        (json!({ "sid": "s", "act": { "sub": "support" } }), "impersonating"),
        (json!({ "sid": "s", "exp": hub.clock.now().as_second() - 6 }), "expired"),
        (json!({}), "not a session token"),
    ] {
        hub.assert_refuses(&hub.token(changes), why).await;
    }
}

#[tokio::test]
async fn clerk_is_asked_for_the_verified_addresses() {
    let hub = Verifier::new(Issuer::as_clerk).await;
    let addresses =
        [("old@example.org", "verified"), ("typed@example.org", "unverified"), ("main@example.org", "verified")];
    hub.issuer.add_user("user_1", &addresses);
    let session = || json!({ "sid": "s", "email": "claimed@example.org", "email_verified": true });

    let profile = hub.profile(session()).await.unwrap();
    assert_eq!(profile.verified_emails, ["main@example.org", "old@example.org"]);
    assert_eq!((profile.verified_phone, profile.first_name.as_deref()), (None, Some("Ruth")));

    hub.issuer.records().users.get_mut("user_1").unwrap()["banned"] = true.into();
    assert!(matches!(hub.profile(session()).await, Err(IdentityError::Refused(_))));
    assert!(matches!(hub.profile(json!({ "sid": "s", "sub": "gone" })).await, Err(IdentityError::Refused(_))));
    hub.issuer.records().down = true;
    assert_eq!(hub.profile(session()).await, Err(IdentityError::Unavailable("clerk".into())));
}

#[tokio::test]
async fn clerk_invites_an_address_again() {
    let hub = Verifier::new(Issuer::as_clerk).await;
    let invite = || hub.providers.invite("sam@example.org", 400);
    assert_eq!([invite().await, invite().await], [Ok(Invited::Sent), Ok(Invited::Sent)]);
    let sent = json!({ "email_address": "sam@example.org", "expires_in_days": 365 });
    let again = json!({ "email_address": "sam@example.org", "expires_in_days": 365, "ignore_existing": true });
    assert_eq!(hub.issuer.records().invitations, [sent, again]);
}

#[test]
fn google_and_apple_need_only_client_ids() {
    let ids = vec![CLIENT_ID.to_owned()];
    let options = IdentityOptions { google_client_ids: ids.clone(), apple_client_ids: ids, ..Default::default() };
    let providers = providers(&options, &Clock::default()).unwrap();
    let named =
        |issuer| providers.named_by(&Key::elliptic().sign("k", &json!({ "iss": issuer }))).map(|found| found.name());
    assert_eq!([named("accounts.google.com"), named("https://appleid.apple.com")], [Ok("google"), Ok("apple")]);
    assert!(named("appleid.apple.com").is_err());
}

#[test]
fn every_bad_setting_is_named() {
    let options = IdentityOptions {
        clerk_issuer: Some("http://clerk.example.org".into()),
        clerk_authorized_parties: vec!["app.example.org".into()],
        oidc_providers: vec!["sample https://id.example.org".into()],
        ..Default::default()
    };
    let faults = providers(&options, &Clock::default()).unwrap_err();
    let flags: Vec<_> = faults.iter().filter_map(|fault| fault.split(' ').next()).collect();
    assert_eq!(flags, ["--clerk-issuer", "--clerk-secret-key", "--clerk-authorized-parties", "--oidc-providers"]);
}
