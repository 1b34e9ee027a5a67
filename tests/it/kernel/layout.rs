//! The shape of the source: its layers, its areas, and no cycle among the domain's modules.

use std::{
    collections::{BTreeMap, BTreeSet},
    path::{Path, PathBuf},
};

const AREAS: [&str; 11] = [
    "approvals",
    "calendar",
    "church",
    "community",
    "data",
    "groups",
    "identity",
    "kernel",
    "media",
    "messaging",
    "people",
];
/// From the top down. The two below these are crates, so the compiler holds them.
const LAYERS: [&str; 4] = ["cli", "http", "graphql", "domain"];

type ModulePath = Vec<String>;

struct Source {
    file: PathBuf,
    module: ModulePath,
    text: String,
}

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The main crate's files under `src/{folder}`.
fn sources(folder: &str) -> Vec<Source> {
    let mut found = Vec::new();
    let mut folders = vec![root().join("src").join(folder)];
    while let Some(folder) = folders.pop() {
        for file in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
            if file.is_dir() && !file.join("Cargo.toml").exists() {
                folders.push(file);
            } else if file.extension().is_some_and(|extension| extension == "rs") {
                let relative = file.strip_prefix(root().join("src")).unwrap().with_extension("");
                let module = relative.iter().map(|part| part.display().to_string()).filter(|part| part != "mod");
                found.push(Source { module: module.collect(), text: std::fs::read_to_string(&file).unwrap(), file });
            }
        }
    }
    assert!(!found.is_empty());
    found
}

impl Source {
    /// Every path that begins with `crate` or `super`, from the crate's root, with `use` trees spelled out.
    fn paths(&self) -> Vec<ModulePath> {
        let code =
            self.text.split("#[cfg(test)]").next().unwrap().lines().filter(|line| !line.trim().starts_with("//"));
        let code = code.collect::<Vec<_>>().join(" ").replace("::", " : ");
        let code = ["{", "}", ",", ";", "(", ")", "<", ">", "&", "$", "["]
            .iter()
            .fold(code, |code, mark| code.replace(mark, &format!(" {mark} ")));
        let mut tokens = code.split_whitespace().peekable();
        let mut paths = Vec::new();
        while let Some(token) = tokens.peek().copied() {
            match token {
                "crate" | "super" => read_tree(&mut tokens, self.module.clone(), &mut paths),
                _ => drop(tokens.next()),
            }
        }
        paths
    }
}

fn read_tree<'a>(
    tokens: &mut std::iter::Peekable<impl Iterator<Item = &'a str>>,
    mut path: ModulePath,
    paths: &mut Vec<ModulePath>,
) {
    match tokens.next().unwrap() {
        "{" => {
            while tokens.next_if_eq(&"}").is_none() {
                read_tree(tokens, path.clone(), paths);
                while tokens.next_if(|token| !matches!(*token, "," | "}")).is_some() {}
                tokens.next_if_eq(&",");
            }
            return;
        }
        "crate" => path.clear(),
        "super" => drop(path.pop()),
        "self" => {}
        name => path.push(name.to_owned()),
    }
    if tokens.next_if_eq(&":").is_some() { read_tree(tokens, path, paths) } else { paths.push(path) }
}

/// Each folder in an area is a module, and so are the area's own files together.
fn module_of(path: &[String]) -> Option<String> {
    let [domain, area, rest @ ..] = path else { return None };
    if domain != "domain" || !AREAS.contains(&area.as_str()) {
        return None;
    }
    let folder = root().join("src/domain").join(area);
    // The kernel's single files have nothing in common, so each counts by itself.
    let inner = rest.first().filter(|name| area == "kernel" || folder.join(name).join("mod.rs").exists());
    Some(inner.map_or(area.clone(), |inner| format!("{area}::{inner}")))
}

fn folders_in(path: &str) -> BTreeSet<String> {
    let entries = root().join(path).read_dir().unwrap().map(Result::unwrap);
    entries.filter(|entry| entry.path().is_dir()).map(|entry| entry.file_name().display().to_string()).collect()
}

#[test]
fn the_domain_the_api_and_the_tests_share_one_list_of_areas() {
    let shared: [(_, &[&str]); 3] = [
        ("src/domain", &[]),
        ("src/graphql", &["executor", "request", "subscriptions"]),
        ("tests/it", &["matrix", "support"]),
    ];
    for (folder, others) in shared {
        assert_eq!(folders_in(folder), AREAS.iter().chain(others).map(|name| name.to_string()).collect(), "{folder}");
    }
}

#[test]
fn imports_run_down_the_layers() {
    for (depth, layer) in LAYERS.iter().enumerate() {
        for source in sources(layer) {
            for path in source.paths().iter().filter(|path| !path.is_empty()) {
                assert!(!LAYERS[..depth].contains(&path[0].as_str()), "{:?} uses {path:?}", source.file);
            }
        }
    }
}

#[test]
fn no_code_uses_a_path_that_is_kept_only_for_earlier_releases() {
    for source in LAYERS.into_iter().flat_map(sources) {
        for path in source.paths() {
            let is_old = match path.iter().map(String::as_str).collect::<Vec<_>>()[..] {
                ["domain", name, ..] => !AREAS.contains(&name) && !["prelude", "JOBS", "*"].contains(&name),
                ["platform", name, ..] => ["jobs", "paging", "record"].contains(&name),
                _ => false,
            };
            assert!(!is_old, "{:?} uses {path:?}", source.file);
        }
    }
}

#[test]
fn the_domains_modules_form_no_cycle() {
    let mut imports = BTreeMap::<_, BTreeSet<_>>::new();
    // An area's `mod.rs` is its index, which names all that is in the area.
    for source in sources("domain") {
        let Some(from) = module_of(&source.module) else { continue };
        let own_area = format!("{}::", source.module[1]);
        let is_index = source.module.len() == 2;
        let targets = source.paths().into_iter().filter_map(|path| module_of(&path));
        let targets = targets.filter(|to| *to != from && !(is_index && to.starts_with(&own_area)));
        imports.entry(from.clone()).or_default().extend(targets);
    }
    assert!(imports["people::membership"].contains("people::members"), "the imports were not read");
    // What neither imports nor is imported by the rest is in no cycle.
    loop {
        let before = imports.clone();
        imports.values_mut().for_each(|targets| targets.retain(|to| before.contains_key(to)));
        imports.retain(|name, targets| !targets.is_empty() && before.values().any(|others| others.contains(name)));
        if imports == before {
            break;
        }
    }
    assert!(imports.is_empty(), "these import each other: {imports:#?}");
}

#[test]
fn every_object_runs_on_our_executor() {
    for source in LAYERS.into_iter().flat_map(sources) {
        for line in source.text.lines().filter(|line| line.starts_with("#[Object")) {
            assert!(line.contains(r#"crate = "executor""#), "{:?} has {line}", source.file);
        }
    }
}

#[test]
fn every_connection_reads_its_backward_arguments() {
    for source in sources("graphql").iter().filter(|source| source.module != ["graphql", "context"]) {
        assert!(!source.text.contains("PageRequest::"), "{:?} must call `ctx.page`", source.file);
    }
}
