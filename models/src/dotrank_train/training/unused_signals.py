"""The signals that the shipped model does without.

The validation projects depend least on them, by the gradient of the loss, and a short run without
them ranks as well. Some that count only in rare places stay, such as those for auto-imports. Stored
models read them, so the runtime keeps them.
"""


def _named(groups: dict[str, str]) -> tuple[str, ...]:
    return tuple(f"{group}.{name}" for group, names in groups.items() for name in names.split())


_OF_MEMBERS = {
    "corpus": """
    packages_receiver_first_word packages_receiver_first_word_share packages_subject_and_block
    packages_subject_and_block_share packages_subject_and_callee packages_subject_and_label
    scripts_receiver_first_word scripts_receiver_first_word_share scripts_receiver_share
    scripts_subject_and_block scripts_subject_and_block_share scripts_subject_and_callee
    scripts_subject_and_callee_share scripts_subject_and_label
    """,
    "file": """
    arguments_missing assigned best_arguments best_parameters called fit fit_defined fit_missing
    same_after_3_tokens same_chain same_function_and_latest_share same_label_last_word
    same_label_share same_origin same_origin_and_previous same_other_owner same_previous
    same_receiver_after_1_token same_receiver_after_3_tokens_share same_receiver_and_block
    """,
    "member": """
    called_without_arguments next_unread_below returns_nothing returns_value
    """,
    "place": """
    defined_below in_class_on_chain in_function
    """,
    "project": """
    assigned best_arguments best_parameters fit fit_defined fit_share in_folder
    in_folder_on_receiver kin_by_first_word kin_by_last_word same_after_3_tokens same_chain
    same_chain_share same_function_and_latest_share same_label_last_word same_label_share
    same_latest_two_share same_origin same_origin_and_previous same_origin_and_previous_share
    same_other_owner same_other_owner_share same_owner_last_word_share same_owner_share
    same_previous same_receiver_after_12_tokens_share same_receiver_after_1_token
    same_receiver_after_1_token_share same_receiver_after_3_tokens_share
    same_receiver_after_6_tokens_share same_receiver_and_block same_receiver_and_block_share
    same_receiver_and_function_last_word_share same_receiver_and_function_share
    same_receiver_and_latest_share same_receiver_and_previous_share same_receiver_share uses_share
    """,
    "words": """
    in_class_or_file_name in_function_name in_function_name_rare in_near in_previous
    in_previous_rare in_unused_names in_unused_names_rare is_function_name like_function_name
    """,
}

_OF_NAMES = {
    "alike": """
    after_1_token_part after_2_tokens after_2_tokens_distance after_3_tokens
    after_3_tokens_distance callee callee_and_position callee_and_previous
    callee_and_previous_distance callee_and_previous_part callee_and_receiver
    callee_and_receiver_distance callee_and_receiver_part callee_distance callee_part
    declared_after declared_after_distance declared_at declared_at_distance function function_part
    label label_distance label_part previous_name previous_name_distance previous_use
    previous_use_part slot slot_part statement_before
    """,
    "mention": """
    field_distance field_file_part field_project_part kind_project_part label_corpus_part
    other_kind_corpus_part other_kind_distance other_kind_file_part other_kind_project_part
    owner_corpus_part owner_distance previous_corpus previous_file previous_project tokens_file
    tokens_project tokens_project_part
    """,
    "neighbours": """
    *
    """,
    "recent": """
    as_member in_function in_function_below in_header in_statement subscripted
    """,
    "scope": """
    assigned bindings reads target temporary
    """,
    "spelling": """
    in_callee in_class in_file_name in_label like_callee like_class like_function like_previous
    """,
    "usual": """
    after_2_tokens_scripts after_3_tokens_packages after_3_tokens_scripts callee
    callee_and_position_packages callee_and_position_scripts callee_and_previous_packages
    callee_and_previous_scripts callee_and_receiver callee_and_receiver_packages
    callee_and_receiver_scripts callee_packages callee_scripts label label_packages label_scripts
    previous_use_scripts
    """,
}

OF_MEMBERS = _named(_OF_MEMBERS)
OF_NAMES = _named(_OF_NAMES)
