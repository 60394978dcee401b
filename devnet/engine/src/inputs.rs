//! Turns a browser's proven list into ciphertexts that can be computed on.

use anyhow::{Context, Result, ensure};
use tfhe::integer::RadixCiphertext;
use tfhe::integer::ciphertext::IntegerProvenCompactCiphertextListConformanceParams as ListParameters;
use tfhe::prelude::CiphertextList;
use tfhe::safe_serialization::safe_deserialize_conformant;
use tfhe::zk::CompactPkeCrs;
use tfhe::{
    CompactCiphertextListExpander, CompactPublicKey, FheBool, FheTypes, FheUint8, FheUint16, FheUint32, FheUint64,
    FheUint128, FheUint160, FheUint256, ProvenCompactCiphertextList,
};

use crate::keys::{MAX_PROOF_BITS, PublicFiles, read};
use crate::protocol::Fault::Refused;

pub struct Verifier {
    public_key: CompactPublicKey,
    crs: CompactPkeCrs,
}

/// The width of each type that a host has.
fn width(kind: FheTypes) -> Option<usize> {
    use FheTypes::{Bool, Uint8, Uint16, Uint32, Uint64, Uint128, Uint160, Uint256};
    let widths = [(Bool, 1), (Uint8, 8), (Uint16, 16), (Uint32, 32), (Uint64, 64), (Uint128, 128), (Uint160, 160)];
    widths.into_iter().chain([(Uint256, 256)]).find_map(|(other, bits)| (other == kind).then_some(bits))
}

fn take(list: &CompactCiphertextListExpander, index: usize, bits: usize) -> Result<Option<RadixCiphertext>> {
    macro_rules! integer {
        ($kind:ty) => {
            list.get::<$kind>(index)?.map(|value| value.into_raw_parts().0)
        };
    }
    Ok(match bits {
        1 => list.get::<FheBool>(index)?.map(|value| vec![value.into_raw_parts()].into()),
        8 => integer!(FheUint8),
        16 => integer!(FheUint16),
        32 => integer!(FheUint32),
        64 => integer!(FheUint64),
        128 => integer!(FheUint128),
        160 => integer!(FheUint160),
        _ => integer!(FheUint256),
    })
}

impl Verifier {
    pub fn load(files: &PublicFiles) -> Result<Self> {
        Ok(Self { public_key: read(&files.public_key())?, crs: read(&files.crs)? })
    }

    /// Checks the list's shape and proof, and returns each value with its width in bits. The calling thread must
    /// have been given the server key.
    pub fn open(&self, bytes: &[u8], metadata: &[u8]) -> Result<Vec<(usize, RadixCiphertext)>> {
        let parameters = ListParameters::from_crs_and_parameters(self.public_key.parameters(), &self.crs);
        let list: ProvenCompactCiphertextList =
            safe_deserialize_conformant(bytes, bytes.len() as u64, &parameters).ok().context(Refused("format"))?;
        let widths: Option<Vec<_>> = (0..list.len()).map(|index| width(list.get_kind_of(index)?)).collect();
        let widths = widths.context(Refused("contents"))?;
        ensure!((1..=MAX_PROOF_BITS).contains(&widths.iter().sum()), Refused("contents"));

        let expanded = list.verify_and_expand(&self.crs, &self.public_key, metadata).ok().context(Refused("proof"))?;
        let values = widths.into_iter().enumerate();
        values.map(|(index, bits)| Ok((bits, take(&expanded, index, bits)?.context(Refused("contents"))?))).collect()
    }
}
