//! The reader of saved answers, the verifier and its second methods, and the drawing of what it accepts.
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut settings = gridproof::Settings::default();
    (settings.time_limit, settings.memory_limit) = (Some(0.005), Some("16M".into()));
    let input = gridproof::Input::file("fuzz", data.to_vec());
    let _ = gridproof::verify_saved(&input, &settings, |verified| {
        if let Ok(gridproof::Verified { answer, result: Ok(checked), .. }) = verified {
            gridproof::draw::checked_svg(&[(answer, Some(checked))], &Default::default());
        }
    });
});
