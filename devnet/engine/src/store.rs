//! Ciphertexts on disk, a file each. Nothing is kept in memory between tasks.

use std::fs::{self, File, OpenOptions};
use std::io::{BufReader, BufWriter, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use tfhe::integer::RadixCiphertext;
use tfhe::{Unversionize, Versionize};

use crate::protocol::Fault;

pub struct Store {
    folder: PathBuf,
}

/// Whether a file must outlive a power cut. One that can be computed again need not wait for the disk.
#[derive(Clone, Copy, PartialEq)]
pub enum Durability {
    Synced,
    Recomputable,
}

impl Store {
    pub fn open(folder: &Path) -> Result<Self> {
        fs::create_dir_all(folder)?;
        Ok(Self { folder: folder.into() })
    }

    pub fn read(&self, name: &str) -> Result<RadixCiphertext> {
        let read = || -> Result<RadixCiphertext> {
            let file = BufReader::with_capacity(1 << 16, File::open(self.folder.join(name))?);
            Ok(RadixCiphertext::unversionize(bincode::deserialize_from(file)?)?)
        };
        read().map_err(|_| Fault::Unreadable(name.into()).into())
    }

    pub fn write(&self, name: &str, ciphertext: &RadixCiphertext, durability: Durability) -> Result<()> {
        write_whole(&self.folder.join(name), durability, |file| {
            Ok(bincode::serialize_into(file, &ciphertext.versionize())?)
        })
    }
}

/// Writes a file that only its owner can read, whole or not at all.
pub fn write_whole(
    path: &Path,
    durability: Durability,
    fill: impl FnOnce(&mut BufWriter<File>) -> Result<()>,
) -> Result<()> {
    let draft = path.with_extension("draft");
    let write = || -> Result<()> {
        let mut options = OpenOptions::new();
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        let mut file = BufWriter::with_capacity(1 << 16, options.write(true).create(true).truncate(true).open(&draft)?);
        fill(&mut file)?;
        file.flush()?;
        if durability == Durability::Synced {
            file.get_ref().sync_all()?;
        }
        Ok(fs::rename(&draft, path)?)
    };
    write().with_context(|| format!("{} cannot be written", path.display()))
}
