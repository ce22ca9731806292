;;; dotrank-lsp-mode.el --- dotrank as lsp-mode's Python server  -*- lexical-binding: t -*-

(require 'lsp-mode)

(lsp-register-client
 (make-lsp-client :server-id 'dotrank
                  :new-connection (lsp-stdio-connection '("dotrank"))
                  :major-modes '(python-mode python-ts-mode)
                  :priority 10))

(defun dotrank-finish-sole-item (completion)
  "Have COMPLETION apply the edit of an item that is alone in its list.
Else `completion-at-point' inserts its bare label, which may double a sign or a
part of a key, and lacks a signature or an import."
  (pcase completion
    ((and `(,start ,end ,table . ,properties)
          (guard (derived-mode-p 'python-mode 'python-ts-mode)))
     `(,start ,end
              ,(lambda (probe predicate action)
                 (if (eq action 'lambda)
                     (equal (funcall table probe predicate t) (list probe))
                   (funcall table probe predicate action)))
              . ,properties))
    (_ completion)))

(advice-add 'lsp-completion-at-point :filter-return #'dotrank-finish-sole-item)

(defun dotrank-report-dismissal ()
  "Tell dotrank if the user has dismissed its ghost text, so that it stays away.
Any other key hides it too, but only until the next one is there."
  (when (eq this-command 'lsp-inline-completion-cancel)
    (lsp-notify "dotrank/lineDismissed" nil)))

;; Ghost text needs lsp-mode 10. TAB accepts it, and C-g dismisses it.
(when (require 'lsp-inline-completion nil t)
  (define-key lsp-inline-completion-active-map (kbd "TAB") #'lsp-inline-completion-accept)
  ;; There is only one suggestion, so these keys go on moving the cursor.
  (define-key lsp-inline-completion-active-map (kbd "C-n") nil)
  (define-key lsp-inline-completion-active-map (kbd "C-p") nil))

(defun dotrank-start-lsp ()
  "Start lsp-mode in this buffer, and keep it from sorting dotrank's list again."
  (setq-local lsp-completion-sort-initial-results nil)
  ;; Else a key that cuts a request short brings the last menu back, whatever was typed since.
  (setq-local lsp-completion-use-last-result nil)
  ;; Else ghost text comes only after two and a half seconds.
  (setq-local lsp-idle-delay 0.1)
  (setq-local lsp-inline-completion-idle-delay 0.1)
  (add-hook 'lsp-inline-completion-cancelled-hook #'dotrank-report-dismissal nil t)
  (lsp))

(add-hook 'python-mode-hook #'dotrank-start-lsp)
(add-hook 'python-ts-mode-hook #'dotrank-start-lsp)

;;; dotrank-lsp-mode.el ends here
