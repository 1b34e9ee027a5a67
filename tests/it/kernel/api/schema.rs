use std::path::Path;

use heritage::graphql::schema::{VALIDATOR, sdl};

use super::schema_parts::{Part, differences, parts};

fn project_file(path: &str) -> String {
    std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(path)).unwrap().replace("\r\n", "\n")
}

#[test]
fn the_served_schema_means_what_schema_graphql_says() {
    let differences = differences(&project_file("schema.graphql"), &sdl());
    assert!(
        differences.is_empty(),
        "the server differs from schema.graphql:
{}",
        differences.join(
            "
"
        )
    );
}

#[test]
fn a_difference_in_meaning_is_named_and_one_in_layout_is_none() {
    let written = r#"type A { "One." a(x: Int = 1): Int  b: ID }  enum E { X Y }"#;
    let rearranged = "# Note
enum E { Y X }
type A { b: ID
\"\"\"
One.
\"\"\" a(x: Int = 1): Int }";
    assert_eq!(differences(written, rearranged), [""; 0]);
    for (from, to, path) in [("= 1", "= 2", "A.a(x)"), ("One.", "Two.", "A.a"), ("ID", "ID!", "A.b"), (" Y", "", "E.Y")]
    {
        let found = differences(written, &written.replace(from, to));
        assert!(found.len() == 1 && found[0].starts_with(&format!("{path}:")), "{found:?}");
    }
}

#[test]
fn everything_in_the_schema_is_described() {
    let parts = parts(&project_file("schema.graphql"));
    assert!(parts.len() > 500);
    let is_bare = |part: &Part| part.description.is_empty() && part.signature != "scalar";
    let bare: Vec<_> = parts.iter().filter(|(_, part)| is_bare(part)).map(|(path, _)| path).collect();
    assert!(bare.is_empty(), "{bare:?}");
}

#[tokio::test]
async fn every_operation_in_the_docs_and_the_explorer_is_valid() {
    let docs = std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("docs")).unwrap();
    let pages = docs.map(|page| format!("docs/{}", page.unwrap().file_name().display())).chain(["README.md".into()]);
    let mut examples = vec![project_file("src/http/pages/examples.graphql")];
    for page in pages.filter(|page| page.ends_with(".md")).map(|page| project_file(&page)) {
        examples.extend(page.split("```graphql\n").skip(1).map(|rest| rest.split("```").next().unwrap().to_owned()));
    }
    assert!(examples.len() > 5);
    for example in examples {
        // The library validates the whole document before it looks for the operation.
        let errors = VALIDATOR.execute(async_graphql::Request::new(&example).operation_name("None")).await.errors;
        assert!(
            errors.iter().all(|error| error.message.starts_with("Unknown operation named")),
            "{example}\n{errors:?}"
        );
    }
}
