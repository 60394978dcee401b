//! The role that computes. It holds the server key, and nothing that can decrypt.

use std::sync::Arc;

use anyhow::Result;
use rayon::ThreadPoolBuilder;
use serde::Deserialize;
use serde_json::{Value, json};
use tfhe::ServerKey;

use crate::inputs::Verifier;
use crate::keys::{PublicFiles, read};
use crate::operations::{Task, evaluate};
use crate::protocol::{answer, listen};
use crate::store::{Durability, Store};

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
enum Request {
    /// Stores a task's result. Replies with the number of bootstraps since the process began.
    Evaluate { task: Task, awaited: bool },
    /// Stores a list's values as `name-0`, `name-1` and so on. Replies with their widths.
    Admit {
        name: String,
        #[serde(with = "hex")]
        list: Vec<u8>,
        #[serde(with = "hex")]
        metadata: Vec<u8>,
    },
}

struct Evaluator {
    store: Store,
    key: ServerKey,
    verifier: Verifier,
}

impl Evaluator {
    fn run(&self, request: Request) -> Result<Value> {
        match request {
            Request::Evaluate { task, .. } => {
                let result = evaluate(self.key.as_ref(), &task, |name| self.store.read(name))?;
                self.store.write(&task.result, &result, Durability::Recomputable)?;
                Ok(json!(tfhe::get_pbs_count()))
            }
            Request::Admit { name, list, metadata } => {
                let values = self.verifier.open(&list, &metadata)?;
                for (index, (_, value)) in values.iter().enumerate() {
                    self.store.write(&format!("{name}-{index}"), value, Durability::Synced)?;
                }
                Ok(values.iter().map(|(bits, _)| *bits).collect())
            }
        }
    }
}

/// Gives the calling thread a low priority. Only Linux keeps a priority for each thread.
fn give_way() {
    #[cfg(target_os = "linux")]
    let _ = rustix::process::nice(19);
}

pub fn serve(store: Store, files: &PublicFiles) -> Result<()> {
    let (key, verifier) = rayon::join(|| read(&files.server_key()), || Verifier::load(files));
    let evaluator = Arc::new(Evaluator { store, key: key?, verifier: verifier? });
    // Each thread gets the server key once. A thread that waits while it verifies one list may start on another, and
    // TFHE-rs panics if a thread's key is set while it is in use.
    rayon::broadcast(|_| tfhe::set_server_key(evaluator.key.clone()));
    // A task on wide values takes seconds. Background tasks get their own pool, so they cannot delay a later guess.
    let ahead_of_need = ThreadPoolBuilder::new().start_handler(|_| give_way()).build()?;
    listen(|id, request: Request| {
        let can_wait = matches!(request, Request::Evaluate { awaited: false, .. });
        let evaluator = Arc::clone(&evaluator);
        let work = move || answer(id, || evaluator.run(request));
        if can_wait { ahead_of_need.spawn(work) } else { rayon::spawn(work) }
    })
}
