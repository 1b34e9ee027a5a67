//! What is printed.

use super::scene::*;
use crate::support::*;

#[tokio::test]
async fn the_childs_label_has_allergies_and_room_and_the_slip_has_the_code_alone() {
    let scene = Scene::new().await;
    scene.nursery(json!({})).await;
    let moss = scene.home("Moss").await;
    scene.set_details(&moss.child, json!({ "allergies": "Peanuts", "medicalNotes": "Asthma" })).await;
    let arrival = scene.check_in(&moss.parent, json!({})).await;
    let code = arrival["pickupCode"].text();
    for (format, start) in [("html", "<section>"), ("zpl", "^XA")] {
        let job = arrival["labels"][format].text();
        let [_, label, slip] = job.split(start).collect::<Vec<_>>()[..] else { panic!("not two labels: {job}") };
        for text in ["Ivy", "Nursery", "Peanuts"] {
            assert!(label.contains(text) && !slip.contains(text), "{text} in {job}");
        }
        assert!(slip.contains(&code) && !label.contains(&code) && !job.contains("Asthma"), "{job}");
    }
}

#[tokio::test]
async fn names_stay_text_and_a_list_of_allergies_that_is_cut_says_so() {
    let scene = Scene::new().await;
    scene.nursery(json!({})).await;
    let parent = scene.member("Ruth Moss").await;
    let child = scene.child(&parent, "Zoë^XZ~JR_5E <b>O&Co</b>", (2027, 1, 1)).await;
    scene.set_details(&child, json!({ "allergies": "Peanuts, eggs,\n".repeat(20) })).await;
    let labels = scene.check_in(&parent, json!({})).await["labels"].take();
    let (html, zpl) = (labels["html"].text(), labels["zpl"].text());
    assert!(html.contains("&lt;b&gt;O&amp;Co&lt;/b&gt;") && !html.contains("<b>"), "{html}");
    assert!(zpl.contains("^CI28") && zpl.contains("^FH_^FDZo_C3_AB_5EXZ_7EJR_5F5E^FS"), "{zpl}");
    assert!(zpl.is_ascii() && zpl.matches("^XZ").count() == 2, "{zpl}");
    assert!(html.contains("MORE ON ROLL") && zpl.contains("MORE ON ROLL"));
}
