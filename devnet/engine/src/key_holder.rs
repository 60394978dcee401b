//! The role that holds the client key. It decrypts what it is asked to, so only the decryption service may ask.

use std::path::Path;

use anyhow::Result;
use serde::Deserialize;
use serde_json::json;
use tfhe::integer::{ClientKey, U256};

use crate::keys::{PublicFiles, ensure_keys};
use crate::protocol::{answer, listen};
use crate::store::Store;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
enum Request {
    Decrypt(String),
}

pub fn serve(store: Store, files: &PublicFiles, client_key_file: &Path) -> Result<()> {
    let keys = ensure_keys(files, client_key_file)?;
    let key: &ClientKey = keys.as_ref();
    listen(|id, Request::Decrypt(name)| {
        answer(id, || {
            let (low, high) = key.decrypt_radix::<U256>(&store.read(&name)?).to_low_high_u128();
            Ok(json!(format!("0x{high:032x}{low:032x}")))
        });
    })
}
