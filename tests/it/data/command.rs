use super::*;

#[tokio::test]
async fn the_command_imports_beside_a_running_server() {
    let church = TestChurch::new().await;
    let install = Install(church.database.clone());
    std::fs::write(install.0.data_dir().join("list.csv"), "Who,Cell,Pew\nAnn Lee,555,3\n").unwrap();
    let run = |flags: &[&str]| {
        let output = install.run(&[&["import", "people", "list.csv"], flags].concat(), "");
        (output.status.success(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
    };

    let (succeeded, refusal) = run(&[]);
    assert!(!succeeded && refusal.contains("Who, Cell, Pew"), "{refusal}");
    let (_, dry) = run(&["--map", "Who=fullName", "--dry-run"]);
    assert!(
        ["Columns ignored: Pew", "Row 2, Cell:", "nothing was saved: 1 created"].iter().all(|part| dry.contains(part)),
        "{dry}"
    );
    assert!(families(&church).await.is_empty());
    assert!(run(&["--map", "Who=fullName"]).0);
    assert_eq!(families(&church).await, [["Ann | Lee |  |  |  | adult"]]);
}
