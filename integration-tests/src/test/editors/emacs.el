;;; emacs.el --- plays a user in a batch Emacs  -*- lexical-binding: t -*-

;; Types each line of keys.txt at the end of app.py and accepts the first item, then saves. The first
;; menu goes to menu.txt.

;; A user would be asked once for the project's folder. Nothing may be downloaded.
(setq lsp-auto-guess-root t
      lsp-enable-snippet nil
      lsp-enable-suggest-server-download nil
      completions-format 'one-column
      make-backup-files nil)

(defvar play-ready nil)

(defun play-status ()
  "Ask whichever client is there for dotrank's status, and say whether it is ready."
  (cond ((and (fboundp 'eglot-current-server) (eglot-current-server))
         (or (getenv "ANALYZER_ALONE")
             (eq t (plist-get (jsonrpc-request (eglot-current-server) :dotrank/status eglot--{})
                              :ready))))
        ((and (fboundp 'lsp-workspaces) (lsp-workspaces)
              (eq 'initialized (lsp--workspace-status (car (lsp-workspaces)))))
         ;; Not `lsp-request': at its answer, that drops whatever else was read with it.
         (if (getenv "ANALYZER_ALONE")
             (setq play-ready t)
           (lsp-request-async "dotrank/status" (make-hash-table)
                              (lambda (status) (setq play-ready (lsp-get status :ready)))))
         play-ready)))

(defun play-menu ()
  "The entries of the *Completions* buffer, from the top."
  (with-current-buffer "*Completions*"
    (goto-char (point-min))
    (let (entries match)
      (while (setq match (text-property-search-forward 'mouse-face 'highlight t))
        (push (buffer-substring-no-properties (prop-match-beginning match) (prop-match-end match))
              entries))
      (nreverse entries))))

(defun play-line (line)
  "Type LINE, with a look at the menu after any dot, and accept the first item. Return that menu."
  (goto-char (point-max))
  (unless (bolp) (insert "\n"))
  (let ((letters (1+ (or (string-search "." line) (1- (length line)))))
        menu)
    (execute-kbd-macro (substring line 0 letters))
    (completion-help-at-point)
    (setq menu (play-menu))
    (execute-kbd-macro (substring line letters))
    (completion-help-at-point)
    (with-selected-window (display-buffer "*Completions*")
      (goto-char (point-min))
      (next-completion 1)
      (choose-completion))
    (set-buffer "app.py")
    menu))

(defun play-open ()
  "Open app.py, and wait until the server is ready."
  (find-file "app.py")
  (run-hooks 'post-command-hook)
  (with-timeout (120 (error "Timed out waiting for dotrank"))
    (while (not (play-status))
      (accept-process-output nil 0.05)
      (sit-for 0.01))))

(defun play ()
  (require 'text-property-search)
  (play-open)
  (let ((lines (with-temp-buffer
                 (insert-file-contents "keys.txt")
                 (split-string (buffer-string) "\n" t))))
    (write-region (string-join (car (mapcar #'play-line lines)) "\n") nil "menu.txt"))
  (save-buffer))

(defun play-first-row ()
  "The first row of a pop-up menu such as Company's, if there is one."
  (pcase (run-hook-with-args-until-success 'completion-at-point-functions)
    (`(,start ,end ,table . ,_)
     (car (all-completions (buffer-substring-no-properties start end) table)))))

(defun play-hastily ()
  "Type df.so, each letter while the next key is waiting, and write what Tab takes to row.txt."
  (play-open)
  (goto-char (point-max))
  (execute-kbd-macro "df.")
  (unless (play-first-row) (error "No menu at the dot"))
  (let (row)
    (dolist (letter '("s" "o"))
      (execute-kbd-macro letter)
      (let ((non-essential t)
            (unread-command-events (list ?\t)))
        (setq row (play-first-row))))
    ;; With no menu open, Tab asks for one and waits.
    (write-region (substring-no-properties (or row (play-first-row))) nil "row.txt")))

(defun play-close-menu ()
  (completion-in-region-mode -1)
  (when (get-buffer "*Completions*") (kill-buffer "*Completions*")))

(defun play-guess-menu ()
  "Ask for the menu, and return its entries."
  (completion-help-at-point)
  (and (get-buffer "*Completions*") (play-menu)))

(defun play-guess (case)
  "Type a CASE of guesses.json. Return the buffer's text, or what was wrong with the menu."
  (let-alist case
    (play-close-menu)
    (erase-buffer)
    (let ((parts (split-string .before "\\$0")))
      (insert (car parts))
      (save-excursion (insert (cadr parts))))
    (electric-pair-local-mode (if .pairs 1 -1))
    (execute-kbd-macro .keys)
    (let* ((menu (play-guess-menu))
           ;; Eglot shows the text that is inserted, which may lack the label's sign.
           (row (and .item (or (seq-position menu .item)
                               (seq-position menu (string-remove-suffix "=" .item))))))
      (if (and menu (not row))
          (format "the menu was %S" (seq-take menu 10))
        (cond (.then (execute-kbd-macro (string-replace "\n" "\r" .then)))
              ((and row (cdr menu))
               (with-selected-window (display-buffer "*Completions*")
                 (goto-char (point-min))
                 (next-completion (1+ row))
                 (choose-completion)))
              ;; C-M-i inserts an item that is alone. One that is typed in full is not even listed.
              (.item (play-close-menu)
                     (completion-at-point)))
        (set-buffer "app.py")
        (buffer-substring-no-properties (point-min) (point-max))))))

(defun play-guesses ()
  "Type each case of guesses.json, and write what became of it to typed.json."
  (require 'json)
  (require 'text-property-search)
  (play-open)
  (let ((typed (mapcar (lambda (case) (cons (alist-get 'name case) (play-guess case)))
                       (json-read-file "guesses.json"))))
    (write-region (json-encode typed) nil "typed.json")))

;;; emacs.el ends here
