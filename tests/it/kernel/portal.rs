//! How the portal's files are served. What its screens do is tested in `web/e2e`.

use std::io::Write;

use heritage::http::portal::{Files, Portal};

use crate::support::*;

const INDEX: &str = r#"<!doctype html><base href="/app/" /><title>The portal</title>"#;
const SCRIPT: &str = "console.log('the portal');";

fn gzipped(text: &str) -> &'static [u8] {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(text.as_bytes()).unwrap();
    encoder.finish().unwrap().leak()
}

async fn browser_of(files: Files) -> Client {
    let server = TestServer::new().await;
    server.hub.provide(Portal { files, file_sources: Vec::new() });
    server.signed_out()
}

async fn browser() -> Client {
    let files = [("index.html", INDEX), ("explorer.html", "The explorer"), ("assets/main-1a.js", SCRIPT)];
    browser_of(Files::Embedded(files.map(|(name, text)| (name, gzipped(text))).to_vec().leak())).await
}

#[tokio::test]
async fn every_screen_has_an_address_under_a_strict_policy() {
    let browser = browser().await;
    for path in ["/app/", "/app/people/17?tab=notes", "/app/index.html", "/account"] {
        let page = browser.get(path).await;
        assert_eq!(page.text(), INDEX, "{path}");
        let policy = page.header("content-security-policy");
        assert!(policy.contains("script-src 'self';") && policy.ends_with("frame-ancestors 'none'"), "{policy}");
        assert!(!policy.contains("unsafe") && !policy.contains("https:"), "{policy}");
    }
    assert_eq!(browser.get("/app").await.header("location"), "app/");
    assert_eq!(browser.get("/graphiql").await.text(), "The explorer");
    let public = browser.get("/app/public/grace/events").await;
    assert!(public.header("content-security-policy").ends_with("frame-ancestors *"));
}

#[tokio::test]
async fn a_file_is_gzipped_for_those_who_take_that_and_kept_for_good() {
    let browser = browser().await;
    let packed = browser.with_header("accept-encoding", "br, GZIP;q=0.5").get("/app/assets/main-1a.js").await;
    assert_eq!(packed.header("content-encoding"), "gzip");
    assert_eq!(packed.body, gzipped(SCRIPT));
    assert!(packed.header("cache-control").contains("immutable"));
    assert!(packed.header("content-type").starts_with("text/javascript"));
    for refusal in ["identity", "gzip; q=0"] {
        assert_eq!(browser.with_header("accept-encoding", refusal).get("/app/assets/main-1a.js").await.text(), SCRIPT);
    }
    assert_eq!(browser.get("/app/assets/main-0.js").await.status, 404);
}

#[tokio::test]
async fn a_folder_gives_its_own_files_and_no_others() {
    let parent = tempfile::tempdir().unwrap();
    let folder = parent.path().join("dist");
    std::fs::create_dir_all(folder.join("assets")).unwrap();
    for (name, text) in [("index.html", INDEX), ("sw.js", SCRIPT), (".env", "marker"), ("../beside.js", "marker")] {
        std::fs::write(folder.join(name), text).unwrap();
    }
    let browser = browser_of(Files::Folder(folder)).await;
    assert_eq!(browser.get("/app/sw.js").await.text(), SCRIPT);
    let whole_path = format!("/app/{}", parent.path().join("beside.js").display());
    for path in ["/app/.env", "/app/../beside.js", "/app/assets/..%2F..%2Fbeside.js", &whole_path] {
        assert!(!browser.get(path).await.text().contains("marker"), "{path}");
    }
}

#[tokio::test]
async fn a_server_without_the_portal_says_what_to_do_and_keeps_its_other_pages() {
    let browser = TestServer::new().await.signed_out();
    assert!(browser.get("/app/calendar").await.text().contains("install Node.js"));
    assert!(browser.get("/account").await.text().contains("account.js"));
    assert!(browser.get("/graphiql").await.text().contains("explorer.js"));
}
