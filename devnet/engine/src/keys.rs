//! The network's keys, with TFHE-rs's production parameters, and their files.

use std::fs::{self, File};
use std::io::BufReader;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow};
use serde::{Serialize, de::DeserializeOwned};
use serde_json::json;
use tfhe::named::Named;
use tfhe::safe_serialization::{safe_deserialize, safe_serialize};
use tfhe::shortint::parameters::{
    PARAM_KEYSWITCH_MESSAGE_2_CARRY_2_KS_PBS_TUNIFORM_2M128 as CASTING,
    PARAM_MESSAGE_2_CARRY_2_KS_PBS_TUNIFORM_2M128 as COMPUTING,
    PARAM_PKE_MESSAGE_2_CARRY_2_KS_PBS_TUNIFORM_2M128 as ENCRYPTING,
};
use tfhe::{ClientKey, CompactPublicKey, Config, ConfigBuilder, ServerKey, Unversionize, Versionize};

use crate::protocol::send;
use crate::store::{Durability, write_whole};

/// The most bits that the SDK puts under one proof.
pub const MAX_PROOF_BITS: usize = 2048;

const SIZE_LIMIT: u64 = 1 << 30;

/// The files of the keys that cannot decrypt anything.
pub struct PublicFiles {
    pub folder: PathBuf,
    pub crs: PathBuf,
}

impl PublicFiles {
    pub fn server_key(&self) -> PathBuf {
        self.folder.join("server-key")
    }

    pub fn public_key(&self) -> PathBuf {
        self.folder.join("public-key")
    }
}

fn config() -> Config {
    ConfigBuilder::with_custom_parameters(COMPUTING)
        .use_dedicated_compact_public_key_parameters((ENCRYPTING, CASTING))
        .build()
}

pub fn read<Key: DeserializeOwned + Unversionize + Named>(path: &Path) -> Result<Key> {
    let parse = || safe_deserialize(BufReader::new(File::open(path)?), SIZE_LIMIT).map_err(|reason| anyhow!(reason));
    parse().with_context(|| format!("{} cannot be read", path.display()))
}

fn ensure<Key: Serialize + Versionize + Named>(
    path: &Path,
    step: &str,
    make: impl FnOnce() -> Result<Key>,
) -> Result<()> {
    if path.exists() {
        return Ok(());
    }
    send(&json!({ "step": step }));
    let key = make()?;
    path.parent().map(fs::create_dir_all).transpose()?;
    write_whole(path, Durability::Synced, |file| Ok(safe_serialize(&key, file, SIZE_LIMIT)?))
}

/// Makes whichever keys are missing, and returns the client key.
pub fn ensure_keys(files: &PublicFiles, client_key_file: &Path) -> Result<ClientKey> {
    if !client_key_file.exists() && files.folder.exists() {
        // These public keys were made for a client key that is gone.
        fs::remove_dir_all(&files.folder)?;
    }
    ensure(client_key_file, "client-key", || Ok(ClientKey::generate(config())))?;
    let client_key = read(client_key_file)?;
    ensure(&files.server_key(), "server-key", || Ok(ServerKey::new(&client_key)))?;
    ensure(&files.public_key(), "public-key", || Ok(CompactPublicKey::try_new(&client_key)?))?;
    Ok(client_key)
}
