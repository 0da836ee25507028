//! The reader of saved answers, the verifier, and the drawing of what it accepts.
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let _ = gridproof::read::answers(&gridproof::Input::file("fuzz", data.to_vec()), |answer| {
        answer
            .iter()
            .filter(|answer| gridproof::verify(answer).is_ok())
            .for_each(gridproof_fuzz::draw);
    });
});
