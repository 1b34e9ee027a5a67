use std::path::Path;

use async_graphql::registry::MetaType;
use heritage::graphql::schema::{TYPES, VALIDATOR, sdl};

fn project_file(path: &str) -> String {
    std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(path)).unwrap().replace("\r\n", "\n")
}

#[test]
fn the_served_schema_is_schema_graphql() {
    let served = sdl();
    let written = project_file("schema.graphql");
    let difference = served.lines().zip(written.lines()).find(|(served, written)| served != written);
    assert!(served == written, "`cargo run -- schema` differs from schema.graphql, first at {difference:?}");
}

#[test]
fn everything_in_the_schema_is_described() {
    let mut parts = Vec::new();
    // The registry also holds the parts from which the roots are merged.
    let served = sdl();
    for (name, ty) in TYPES.types.iter().filter(|(name, _)| served.contains(&format!(" {name} "))) {
        match ty {
            MetaType::Object { description, fields, .. } => {
                parts.push((name.clone(), description));
                for field in fields.values() {
                    parts.push((format!("{name}.{}", field.name), &field.description));
                    parts.extend(
                        field.args.values().map(|argument| {
                            (format!("{name}.{}({})", field.name, argument.name), &argument.description)
                        }),
                    );
                }
            }
            MetaType::InputObject { description, input_fields, .. } => {
                parts.push((name.clone(), description));
                parts.extend(input_fields.values().map(|field| (format!("{name}.{}", field.name), &field.description)));
            }
            MetaType::Enum { description, enum_values, .. } => {
                parts.push((name.clone(), description));
                parts.extend(enum_values.values().map(|value| (format!("{name}.{}", value.name), &value.description)));
            }
            MetaType::Union { description, .. } | MetaType::Interface { description, .. } => {
                parts.push((name.clone(), description))
            }
            MetaType::Scalar { .. } => {}
        }
    }
    assert!(parts.len() > 500);
    let bare: Vec<_> =
        parts.into_iter().filter(|(_, description)| description.is_none()).map(|(path, _)| path).collect();
    assert_eq!(bare, [""; 0]);
}

#[tokio::test]
async fn every_operation_in_the_docs_and_the_explorer_is_valid() {
    let docs = std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("docs")).unwrap();
    let pages = docs.map(|page| format!("docs/{}", page.unwrap().file_name().display())).chain(["README.md".into()]);
    let mut examples = vec![project_file("src/http/pages/examples.graphql")];
    for page in pages.map(|page| project_file(&page)) {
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
