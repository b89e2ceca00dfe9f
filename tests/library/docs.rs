//! The manual keeps up with the code.

use turbforce::{Integrator, Particle, Quantity};

use crate::cloud::{Cloud, model};
use crate::formula::GRAIN;

/// The text under one of the reference's main headings.
fn section(heading: &str) -> &'static str {
    let mut sections = include_str!("../../docs/reference.md").split("\n## ");
    sections.find(|section| section.lines().next() == Some(heading)).expect(heading)
}

#[test]
fn every_option_and_choice_is_in_the_manual() {
    let words: Vec<_> = section("Options")
        .split(|letter: char| !letter.is_ascii_alphanumeric() && !"_-".contains(letter))
        .collect();
    for option in Integrator::options() {
        for word in option.name.split('.').chain(option.choices) {
            assert!(
                words.contains(&word),
                "docs/reference.md lacks {word}, of the option {}",
                option.name
            );
        }
    }
}

#[test]
fn every_function_field_flag_and_status_is_in_the_reference() {
    let reference = ["C", "Quantities", "Flags", "Statuses"].map(section).join("\n");
    let is_part = |letter: char| letter.is_ascii_alphanumeric() || letter == '_';
    let words: Vec<_> = reference.split(|letter| !is_part(letter)).collect();
    let prefixes = [
        "TBF_FIELD_",
        "TBF_FLAG_",
        "TBF_ERROR_",
        "TBF_SHAPE_",
        "TBF_ROLE_",
        "TBF_TRANSFORMATION_",
        "tbf_model_",
        "tbf_integrator_",
        "tbf_quantity_",
    ];
    let header = include_str!("../../include/turbforce.h").split(|letter| !is_part(letter));
    let names: Vec<_> = header
        .filter_map(|word| prefixes.iter().find_map(|prefix| word.strip_prefix(prefix)))
        .collect();
    let missing: Vec<_> =
        names.iter().filter(|name| !words.iter().any(|word| word.ends_with(**name))).collect();
    assert!(names.len() > 70 && missing.is_empty(), "docs/reference.md lacks {missing:?}");
}

#[test]
fn the_sample_message_is_a_real_one() {
    let mut cloud = Cloud::of(&Particle { id: 5000, ..GRAIN }, 3000);
    cloud.at_mut(Quantity::Epsilon, 2050)[0] = -1.0;
    let message = cloud.push(&model("")).unwrap_err();
    assert!(
        include_str!("../../docs/coupling.md").contains(&format!("\n{message}\n")),
        "{message}"
    );
}
