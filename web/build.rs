//! Builds the portal with npm, in a copy under `OUT_DIR`, and lists the result for `lib.rs` to embed.

use std::{
    env, fs, io,
    path::{Path, PathBuf},
    process::Command,
};

/// All that the build reads. Tests and linters are not among it.
const SOURCES: [&str; 10] = [
    ".npmrc",
    "explorer.html",
    "index.html",
    "package-lock.json",
    "package.json",
    "public",
    "scripts",
    "src",
    "tsconfig.json",
    "vite.config.ts",
];

fn main() -> io::Result<()> {
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or_else(|| io::Error::other("cargo did not set OUT_DIR"))?);
    let bundle = match setting("HERITAGE_PORTAL_BUNDLE") {
        Some(folder) => {
            println!("cargo::rerun-if-changed={folder}");
            Some(PathBuf::from(folder))
        }
        None => build(&out.join("web")).inspect_err(warn).ok(),
    };
    let mut entries = Vec::new();
    if let Some(bundle) = bundle {
        list(&bundle, "", &mut entries)?;
    }
    entries.sort();
    fs::write(out.join("files.rs"), format!("&[{}]", entries.join(",\n")))
}

fn setting(name: &str) -> Option<String> {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).ok().filter(|value| !value.is_empty())
}

fn warn(cause: &io::Error) {
    println!("cargo::warning=The server is built without its portal, because {cause}.");
    println!(
        "cargo::warning=To add it, install Node.js 20.19 or later, run `cargo clean -p heritage-portal`, and build."
    );
}

/// Returns the folder that holds the bundle.
fn build(copy: &Path) -> io::Result<PathBuf> {
    if setting("HERITAGE_SKIP_PORTAL").is_some() {
        return Err(io::Error::other("HERITAGE_SKIP_PORTAL is set"));
    }
    fs::create_dir_all(copy)?;
    for source in SOURCES {
        println!("cargo::rerun-if-changed={source}");
        replace(Path::new(source), &copy.join(source))?;
    }
    // `npm ci` starts from nothing, so it runs only when the lock file has changed.
    let installed = copy.join("node_modules/.installed-lock.json");
    let lock = fs::read("package-lock.json")?;
    if !fs::read(&installed).is_ok_and(|earlier| earlier == lock) {
        npm(copy, &["ci", "--omit=dev", "--prefer-offline"])?;
        fs::write(installed, lock)?;
    }
    npm(copy, &["run", "bundle"])?;
    Ok(copy.join("dist"))
}

fn npm(folder: &Path, arguments: &[&str]) -> io::Result<()> {
    let output = Command::new(if cfg!(windows) { "npm.cmd" } else { "npm" })
        .args(arguments)
        .current_dir(folder)
        .env("NODE_ENV", "production")
        .output()
        .map_err(|error| io::Error::other(format!("npm cannot be run: {error}")))?;
    if output.status.success() {
        return Ok(());
    }
    let log = folder.join("npm.log");
    fs::write(&log, [output.stdout, output.stderr].concat())?;
    Err(io::Error::other(format!("`npm {}` failed, as {} tells", arguments.join(" "), log.display())))
}

/// Copies a file or a folder, leaving nothing of an earlier copy.
fn replace(from: &Path, to: &Path) -> io::Result<()> {
    if from.is_file() {
        return fs::copy(from, to).map(drop);
    }
    if to.exists() {
        fs::remove_dir_all(to)?;
    }
    fs::create_dir(to)?;
    from.read_dir()?.try_for_each(|entry| {
        let name = entry?.file_name();
        replace(&from.join(&name), &to.join(&name))
    })
}

/// Adds a Rust expression for each gzipped file under `folder`.
fn list(folder: &Path, prefix: &str, entries: &mut Vec<String>) -> io::Result<()> {
    for entry in folder.read_dir()? {
        let entry = entry?;
        let file = std::path::absolute(entry.path())?;
        let name = format!("{prefix}{}", entry.file_name().display());
        if file.is_dir() {
            list(&file, &format!("{name}/"), entries)?;
        } else if let Some(name) = name.strip_suffix(".gz") {
            entries.push(format!("({name:?}, include_bytes!({:?}))", file.to_string_lossy()));
        }
    }
    Ok(())
}
