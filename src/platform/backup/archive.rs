//! A tar file whose last entry vouches for the others.

use std::{
    collections::BTreeMap,
    fs::File,
    io::{self, BufReader, BufWriter, Read, Write},
    path::{Component, Path},
};

use aws_lc_rs::digest::{Context, SHA256};

use crate::error::{Error, Result};

const CHECKSUMS: &str = "checksums.json";

type Checksums = BTreeMap<String, String>;

pub struct Writer<'a> {
    tar: tar::Builder<BufWriter<&'a File>>,
    checksums: Checksums,
}

impl<'a> Writer<'a> {
    pub fn new(file: &'a File) -> Self {
        Self { tar: tar::Builder::new(BufWriter::new(file)), checksums: Checksums::new() }
    }

    pub fn has(&self, name: &str) -> bool {
        self.checksums.contains_key(name)
    }

    pub fn add(&mut self, name: &str, size: u64, content: impl Read) -> Result<()> {
        let mut header = tar::Header::new_gnu();
        header.set_size(size);
        header.set_mode(0o600);
        let mut content = Hashing::new(content.take(size));
        self.tar.append_data(&mut header, name, &mut content)?;
        self.checksums.insert(name.to_owned(), content.finish());
        Ok(())
    }

    pub fn add_bytes(&mut self, name: &str, content: &[u8]) -> Result<()> {
        self.add(name, content.len() as u64, content)
    }

    pub fn finish(mut self) -> Result<()> {
        self.add_bytes(CHECKSUMS, &serde_json::to_vec(&self.checksums)?)?;
        Ok(self.tar.into_inner()?.flush()?)
    }
}

pub fn open(path: &Path) -> Result<tar::Archive<BufReader<File>>> {
    let file = File::open(path)
        .map_err(|error| Error::unprocessable(format!("{} cannot be read: {error}", path.display())))?;
    Ok(tar::Archive::new(BufReader::new(file)))
}

/// An entry's name, if it is a plain file that stays inside the folder that it is unpacked to.
pub fn name_of(entry: &tar::Entry<impl Read>) -> io::Result<String> {
    let path = entry.path()?;
    let is_plain =
        entry.header().entry_type().is_file() && path.components().all(|part| matches!(part, Component::Normal(_)));
    path.to_str()
        .filter(|_| is_plain)
        .map(str::to_owned)
        .ok_or_else(|| io::Error::other("an entry is not a plain file"))
}

/// Reads the whole file, and fails unless it is just as it was written.
pub fn verify(path: &Path) -> Result<()> {
    let mut archive = open(path)?;
    let mut check = || {
        let mut found = Checksums::new();
        let mut promised = None::<Checksums>;
        for entry in archive.entries()? {
            let entry = entry?;
            match name_of(&entry)? {
                name if name == CHECKSUMS => promised = Some(serde_json::from_reader(entry)?),
                name => {
                    let mut content = Hashing::new(entry);
                    io::copy(&mut content, &mut io::sink())?;
                    found.insert(name, content.finish());
                }
            }
        }
        let promised = promised.ok_or_else(|| io::Error::other("it ends early"))?;
        match promised.keys().chain(found.keys()).find(|name| promised.get(*name) != found.get(*name)) {
            Some(name) => Err(io::Error::other(format!("{name} is missing or altered"))),
            None => Ok(()),
        }
    };
    check().map_err(|error: io::Error| {
        Error::unprocessable(format!("{} is damaged, or is no backup: {error}", path.display()))
    })
}

struct Hashing<R> {
    inner: R,
    hash: Context,
}

impl<R> Hashing<R> {
    fn new(inner: R) -> Self {
        Self { inner, hash: Context::new(&SHA256) }
    }

    fn finish(self) -> String {
        self.hash.finish().as_ref().iter().map(|byte| format!("{byte:02x}")).collect()
    }
}

impl<R: Read> Read for Hashing<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.inner.read(buffer)?;
        self.hash.update(&buffer[..count]);
        Ok(count)
    }
}
